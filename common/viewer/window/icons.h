#pragma once

#include <QIcon>

namespace throng {

enum class Symbol { Play, Pause, Back, Forward, Start, Loop, Open, Connect, Record };

/// Drawn in the colour of the application's text, whatever the theme and the screen.
QIcon icon_of(Symbol symbol);

}  // namespace throng
