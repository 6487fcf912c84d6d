#include "vis2d/viewport.h"

#include <algorithm>
#include <utility>

#include "viewer/annotations.h"

namespace throng {
namespace {

constexpr double least_span = 0.5;  // m
constexpr double most_span = 1e7;

double span_of(const Box& box) {
  return std::max(box.size().x, box.size().y);
}

}  // namespace

void Viewport::follow(const Frame& frame, std::optional<std::size_t> storey) {
  if (std::exchange(storey_, storey) != storey) framing_ = {};
  const bool other_layout =
      framing_.follow(frame, [&] { return (sheet_ = Sheet(*frame.layout, storey)).bounds(); });
  // A view of another place would show nothing of the new scene.
  if (other_layout && chosen_ && !chosen_->overlaps(framing_.box())) fit();
}

void Viewport::pan(Vec2 shift) {
  chosen_ = Box{shown().min + shift, shown().max + shift};
}

void Viewport::centre_on(Vec2 point) {
  constexpr double close_up = 16;  // m
  if (!chosen_) zoom(std::max(1.0, std::min(shown().size().x, shown().size().y) / close_up), point);
  pan(point - shown().centre());
}

void Viewport::zoom(double factor, Vec2 point) {
  const Box box = shown();
  const double shrink = std::clamp(span_of(box) / factor, least_span, most_span) / span_of(box);
  chosen_ = Box{point + shrink * (box.min - point), point + shrink * (box.max - point)};
}

Projection Viewport::project(QSize size) const {
  const double top = caption_height(size);
  const QRectF area(0, top, size.width(), size.height() - 2 * top);
  const Box box = shown();
  return {box.centre(), area.center(), std::min(area.width() / box.size().x, area.height() / box.size().y)};
}

}  // namespace throng
