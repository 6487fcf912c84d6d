#include "vis2d/viewport.h"

#include <algorithm>
#include <utility>

#include "viewer/annotations.h"

namespace throng {
namespace {

constexpr double least_span = 0.5;  // m
constexpr double most_span = 1e7;

// A frame of the greater number is 2.4 MB, and takes a fifth of a second at 100 Mbit/s.
constexpr std::uint32_t most_bodies = 150'000;
constexpr std::uint32_t most_specks = 50'000;
constexpr double body_width = 0.4;  // m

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
  const double shrink = std::clamp(box.longer_side() / factor, least_span, most_span) / box.longer_side();
  chosen_ = Box{point + shrink * (box.min - point), point + shrink * (box.max - point)};
}

// The region is rounded outwards, so that a small move shows no bare edge and needs no new request.
Focus Viewport::focus(QSize size) const {
  if (size.isEmpty()) return {most_specks};
  const Projection projection = project(size);
  const double pixel = 1 / std::max(projection.scale, 1e-9);
  Focus focus{pixel < body_width ? most_bodies : most_specks, std::nullopt,
              std::exp2(std::floor(std::log2(2 * pixel)))};
  if (!chosen_) return focus;

  const Box visible = projection.area_of(size);
  Box region;
  for (std::size_t storey = 0; storey < sheet_.storeys().count(); ++storey) {
    const std::optional<Vec2> shift = sheet_.shift(storey);
    if (!shift) continue;
    const Box seen{visible.min - *shift, visible.max - *shift};
    if (sheet_.storeys().count() == 1) {
      region = seen;
    } else if (seen.overlaps(sheet_.plan())) {
      region.add(seen.cut_to(sheet_.plan()));
    }
  }
  if (region.empty()) region = visible;
  const double step = std::exp2(std::ceil(std::log2(visible.longer_side() / 32 + 1)));
  const auto steps = [step](double metres, double more) { return step * (std::round(metres / step) + more); };
  focus.region = {{steps(region.min.x, -1), steps(region.min.y, -1)},
                  {steps(region.max.x, 1), steps(region.max.y, 1)}};
  return focus;
}

Projection Viewport::project(QSize size) const {
  const double top = caption_height(size);
  const QRectF area(0, top, size.width(), size.height() - 2 * top);
  const Box box = shown();
  return {box.centre(), area.center(), std::min(area.width() / box.size().x, area.height() / box.size().y)};
}

}  // namespace throng
