#pragma once

#include <QPointF>
#include <QRectF>
#include <QSize>

#include "viewer/framing.h"
#include "vis2d/sheet.h"

namespace throng {

/// From metres, with y up, to the pixels of one picture, with y down.
struct Projection {
  Vec2 centre;     ///< Of what is shown.
  QPointF middle;  ///< Where that is drawn.
  double scale;    ///< Pixels to the metre.

  QPointF to_pixels(Vec2 point) const {
    return middle + QPointF(scale * (point.x - centre.x), -scale * (point.y - centre.y));
  }

  Vec2 to_metres(QPointF pixel) const {
    return centre + Vec2{pixel.x() - middle.x(), middle.y() - pixel.y()} / scale;
  }

  /// By how much the view moves when the picture is dragged.
  Vec2 shift_for(QPointF pixels) const { return Vec2{-pixels.x(), pixels.y()} / scale; }

  /// What a picture of that size covers.
  Box area_of(QSize size) const {
    return {to_metres(QPointF(0, size.height())), to_metres(QPointF(size.width(), 0))};
  }
};

/// The part of the plan that is in view, whatever the size of the picture. It shows the whole scene until the
/// user moves it.
class Viewport {
 public:
  /// Learns how large the scene is.
  void follow(const Frame& frame, std::optional<std::size_t> storey = std::nullopt);

  std::optional<std::size_t> storey() const { return storey_; }

  void fit() { chosen_.reset(); }
  void pan(Vec2 shift);

  /// From the view of the whole scene, it also goes close enough to tell people apart.
  void centre_on(Vec2 point);

  /// Above 1 goes closer. The point stays where it is in the picture.
  void zoom(double factor, Vec2 point);

  Projection project(QSize size) const;

  /// What a picture of that size can show of a huge crowd.
  Focus focus(QSize size) const;

  const Sheet& sheet() const { return sheet_; }

 private:
  Box shown() const { return chosen_.value_or(framing_.box()); }

  std::optional<std::size_t> storey_;
  Sheet sheet_;
  Framing framing_;
  std::optional<Box> chosen_;
};

}  // namespace throng
