#pragma once

#include <QImage>
#include <algorithm>

#include "geometry/vec.h"

namespace throng {

/// Fills smooth discs and ellipses straight into an opaque image. QPainter turns each into a path first,
/// which costs far more than the few pixels that a person covers. All measures are pixels.
class Raster {
 public:
  explicit Raster(QImage& image)
      : pixels_(reinterpret_cast<QRgb*>(image.bits())), width_(image.width()), height_(image.height()) {}

  void disc(float x, float y, float radius, QRgb colour) {
    if (radius < 0.75F) return dot(x, y, std::numbers::pi_v<float> * radius * radius, colour);
    fill(x, y, radius, colour,
         [radius](float dx, float dy) { return radius - std::sqrt(dx * dx + dy * dy); });
  }

  /// The unit vector (`ux`, `uy`) is the axis `along`.
  void ellipse(float x, float y, float along, float across, float ux, float uy, QRgb colour) {
    fill(x, y, std::max(along, across), colour, [=](float dx, float dy) {
      const float u = (dx * ux + dy * uy) / along;
      const float v = (dy * ux - dx * uy) / across;
      const float r = std::sqrt(u * u + v * v) + 1e-6F;
      return (1 - r) * r / (std::sqrt(u * u / (along * along) + v * v / (across * across)) + 1e-9F);
    });
  }

  void square(float x, float y, float half, QRgb colour) {
    fill(x, y, half, colour,
         [half](float dx, float dy) { return half - std::max(std::abs(dx), std::abs(dy)); });
  }

 private:
  static void blend(QRgb& pixel, QRgb colour, float cover) {
    const auto share = static_cast<std::uint32_t>(static_cast<int>(256 * std::clamp(cover, 0.0F, 1.0F)));
    const auto mix = [&](std::uint32_t mask) {
      return (((colour & mask) * share + (pixel & mask) * (256 - share)) >> 8) & mask;
    };
    pixel = 0xFF000000 | mix(0xFF00FF) | mix(0xFF00);
  }

  /// Shares a small area out among the four nearest pixels.
  void dot(float x, float y, float area, QRgb colour) {
    if (!(x >= 0.5F && y >= 0.5F && x < static_cast<float>(width_) - 0.5F &&
          y < static_cast<float>(height_) - 0.5F))
      return;
    const int column = static_cast<int>(x - 0.5F);
    const int row = static_cast<int>(y - 0.5F);
    const float right = x - 0.5F - static_cast<float>(column);
    const float down = y - 0.5F - static_cast<float>(row);
    QRgb* at = pixels_ + static_cast<std::ptrdiff_t>(row) * width_ + column;
    blend(at[0], colour, area * (1 - right) * (1 - down));
    blend(at[1], colour, area * right * (1 - down));
    blend(at[width_], colour, area * (1 - right) * down);
    blend(at[width_ + 1], colour, area * right * down);
  }

  /// `depth` is how far inside the shape a point is.
  template <class Depth>
  void fill(float x, float y, float reach, QRgb colour, const Depth& depth) {
    const auto index = [](float place, int end) {
      return static_cast<int>(std::clamp(place, 0.0F, static_cast<float>(end)));
    };
    const int left = index(x - reach, width_);
    const int right = index(x + reach + 1, width_);
    for (int row = index(y - reach, height_); row < index(y + reach + 1, height_); ++row) {
      QRgb* line = pixels_ + static_cast<std::ptrdiff_t>(row) * width_;
      for (int column = left; column < right; ++column)
        blend(line[column], colour,
              depth(static_cast<float>(column) + 0.5F - x, static_cast<float>(row) + 0.5F - y) + 0.5F);
    }
  }

  QRgb* pixels_;
  int width_;
  int height_;
};

}  // namespace throng
