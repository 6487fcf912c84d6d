#pragma once

#include <QIcon>

namespace throng {

enum class Symbol { Play, Pause, Back, Forward, Start, Loop, Open, Connect, Record };

/// Drawn in the colour of the application's text, whatever the theme and the screen.
QIcon icon_of(Symbol symbol);

/// The same of lines on a square of 16, as in "2,2 14,2|8,2 8,14".
QIcon icon_of(const QString& lines);

}  // namespace throng
