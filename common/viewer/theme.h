#pragma once

#include <QColor>
#include <array>
#include <span>

namespace throng {

/// The colours that both viewers share. People and scales keep to hues that colour-blind people can tell
/// apart.
struct Theme {
  static const Theme& dark();
  static const Theme& light();

  QColor background;
  QColor panel;
  QColor line;
  QColor text;
  QColor faint_text;
  QColor accent;
  QColor floor;
  QColor stair;
  QColor closed_door;
  QColor wall;
  QColor moved_wall;
  QColor waypoint;
  QColor exit;

  /// After the palette of Okabe and Ito.
  std::array<QRgb, 8> categories;

  /// From standing to a brisk walk.
  std::array<QRgb, 3> speeds;

  /// From little to much, steadily further from the floor's brightness.
  std::array<QRgb, 5> heat;

  /// From untouched to crushed.
  std::array<QRgb, 5> forces;

  QColor category(std::size_t index) const { return categories[index % categories.size()]; }
};

/// The colour at a share, from 0 to 1, of the way along evenly spaced stops.
QColor along_scale(std::span<const QRgb> stops, double share);

QColor translucent(QColor colour, int alpha);

}  // namespace throng
