#pragma once

#include <QImage>
#include <cmath>

namespace throng::test {

/// Whether a pixel has this colour, in any light or shade.
inline bool has_hue(const QColor& pixel, const QColor& colour) {
  const int apart = std::abs(pixel.hsvHue() - colour.hsvHue());
  return std::min(apart, 360 - apart) <= 6 && pixel.hsvSaturation() > 0.7 * colour.hsvSaturation() &&
         pixel.value() > 90;
}

struct Patch {
  int pixels = 0;
  QPointF middle{NAN, NAN};  ///< So that no comparison holds for what is not drawn.
  QRect bounds;
};

/// All pixels of that hue.
inline Patch patch_of(const QImage& image, const QColor& colour) {
  Patch patch;
  QPointF sum;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      if (!has_hue(image.pixelColor(x, y), colour)) continue;
      sum += QPointF(x + 0.5, y + 0.5);
      patch.middle = sum / ++patch.pixels;
      patch.bounds |= QRect(x, y, 1, 1);
    }
  }
  return patch;
}

}  // namespace throng::test
