#pragma once

#include <QColor>

class QApplication;

namespace throng {

/// The colours that both viewers share.
struct Theme {
  QColor background{0x12, 0x16, 0x1D};
  QColor panel{0x1B, 0x21, 0x2B};
  QColor text{0xE8, 0xEC, 0xF1};
  QColor faint_text{0x8E, 0x9A, 0xAB};
  QColor floor{0x1C, 0x23, 0x2E};
  QColor stair{0x28, 0x32, 0x42};
  QColor closed_door{0xF0, 0x55, 0x4E};
  QColor wall{0xD5, 0xDC, 0xE6};
  QColor moved_wall{0xF2, 0xD4, 0x79};
  QColor waypoint{0x6F, 0x86, 0xA8};
  QColor exit{0x3D, 0xC9, 0x8B};

  /// From the palette of Okabe and Ito, which colour-blind people can tell apart too.
  static QColor group(std::size_t index);

  /// From orange for standing to blue for a brisk walk.
  static QColor speed(double metres_per_second);

  void apply(QApplication& application) const;
};

}  // namespace throng
