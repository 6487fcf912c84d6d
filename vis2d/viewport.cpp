#include "vis2d/viewport.h"

#include <algorithm>

namespace throng {
namespace {

constexpr double least_span = 0.5;  // m
constexpr double most_span = 1e7;

double span_of(const Box& box) {
  return std::max(box.size().x, box.size().y);
}

}  // namespace

void Viewport::follow(const Frame& frame) {
  if (frame.layout != layout_) {
    // By UDP, people can come before the walls, and the view that was guessed from them is then void.
    const bool guessed = sheet_.plan().empty() && !frame.layout->bounds.empty();
    if (!layout_ || layout_->run != frame.layout->run || guessed) scene_ = {};
    layout_ = frame.layout;
    sheet_ = Sheet(*layout_);
    scene_.add(sheet_.bounds());
    // A view of another place would show nothing of the new scene.
    if (chosen_ && !scene_.empty() && !chosen_->overlaps(scene_)) fit();
  }

  Box moving = frame.agents->bounds();
  for (const WallShape& wall : frame.moved_walls) moving.add(wall.segment.bounds());
  if (moving.empty()) return;
  // What strays into the margin is still in the picture. Beyond it the view grows by a good step, to do so
  // seldom.
  const Box tolerated = scene_.empty() ? scene_ : shown_of(scene_);
  if (tolerated.contains(moving.min) && tolerated.contains(moving.max)) return;
  Box all = scene_;
  all.add(moving);
  scene_.add(moving.grown(0.1 * span_of(all)));
}

Box Viewport::shown_of(const Box& scene) {
  return scene.grown(0.5 + 0.015 * span_of(scene));
}

Box Viewport::shown() const {
  return chosen_.value_or(scene_.empty() ? Box::around({}, 10) : shown_of(scene_));
}

void Viewport::pan(Vec2 shift) {
  chosen_ = Box{shown().min + shift, shown().max + shift};
}

void Viewport::zoom(double factor, Vec2 point) {
  const Box box = shown();
  const double shrink = std::clamp(span_of(box) / factor, least_span, most_span) / span_of(box);
  chosen_ = Box{point + shrink * (box.min - point), point + shrink * (box.max - point)};
}

double Viewport::caption_height(QSize size) {
  return std::min(std::max(24.0, std::min(size.height(), size.width()) / 16.0), size.height() / 4.0);
}

Projection Viewport::project(QSize size) const {
  const double top = caption_height(size);
  const QRectF area(0, top, size.width(), size.height() - top);
  const Box box = shown();
  return {box.centre(), area.center(), std::min(area.width() / box.size().x, area.height() / box.size().y)};
}

}  // namespace throng
