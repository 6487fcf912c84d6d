#include "draft/level.h"

#include <algorithm>

#include "recording/scenery.h"
#include "scenario/building.h"
#include "stream/storeys.h"

namespace throng::draft {
namespace {

bool is_level_at(const Surface& surface, double height) {
  return surface.plane.rise == Vec2{} && std::abs(surface.plane.offset - height) <= Level::slack;
}

std::vector<double> heights_in(const Scenario& scenario, double own) {
  std::vector<double> heights = {own};
  for (const Surface& surface : scenario.surfaces) {
    const Range range = heights_of(surface);
    for (const double height : {range.min, range.max}) {
      if (std::abs(height - own) > Level::slack) heights.push_back(std::round(height * 1e6) / 1e6 + 0.0);
    }
  }
  std::ranges::sort(heights);
  heights.erase(
      std::unique(heights.begin(), heights.end(), [](double a, double b) { return b - a <= Level::slack; }),
      heights.end());
  return heights;
}

}  // namespace

Level::Level(std::shared_ptr<const Draft> draft, double height)
    : draft_(std::move(draft)),
      height_(height),
      heights_(heights_in(draft_->scenario(), height)),
      by_bounds_(surfaces_by_bounds(draft_->scenario().surfaces)) {
  const std::vector<Surface>& surfaces = draft_->scenario().surfaces;
  Layout layout = scenery_of(draft_->scenario());
  choose_surfaces(layout);

  std::vector<SegmentTree::Item> items;
  for (std::uint32_t index = 0; index < draft_->shapes().size(); ++index) {
    const Shape& shape = draft_->shapes()[index];
    if (shows(shape))
      shape.for_each_edge(shape.points, [&](const Segment& edge) { items.push_back({edge, index}); });
  }
  double lower = -infinity;
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    const Plane& plane = surfaces[index].plane;
    if (!shown_[index] && plane.rise == Vec2{} && plane.offset < height - 2)
      lower = std::max(lower, plane.offset);
  }
  for (const WallShape& wall : layout.walls) {
    if (shows(wall.surface) || !is_level_at(surfaces[wall.surface], lower)) continue;
    below_.push_back(wall.segment);
    items.push_back({wall.segment, of_below});
  }
  edges_.assign(items);

  const auto is_elsewhere = [this](const auto& item) { return !shows(item.surface); };
  std::erase_if(layout.walls, is_elsewhere);
  std::erase_if(layout.targets, is_elsewhere);
  std::erase_if(layout.gauges, is_elsewhere);
  std::erase_if(layout.zones, is_elsewhere);
  std::erase_if(layout.doors, [this](const DoorShape& door) {
    return !shows(door.sides[0]) && (door.sides[1] == no_surface || !shows(door.sides[1]));
  });
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    if (!shown_[index]) layout.surfaces[index].region = {};
  }
  scenery_ = std::make_shared<Layout>(std::move(layout));
}

void Level::choose_surfaces(const Layout& layout) {
  const std::vector<Surface>& surfaces = draft_->scenario().surfaces;
  const Storeys storeys(layout);
  std::vector<bool> wanted(storeys.count());
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    if (is_level_at(surfaces[index], height_)) wanted[storeys.of_surface(index)] = true;
  }
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    const Range range = heights_of(surfaces[index]);
    const double apart = std::max(range.min - height_, height_ - range.max);
    shown_.push_back(apart <= slack || (wanted[storeys.of_surface(index)] && apart < 2));
  }
}

bool Level::shows(const Shape& shape) const {
  return shape.surfaces.empty() ||
         std::ranges::any_of(shape.surfaces, [this](std::uint32_t surface) { return shown_[surface]; });
}

// What lies on the edge of a room goes before the room.
const Shape* Level::edge_at(Vec2 point, double reach, FunctionRef<bool(const Shape&)> suits) const {
  const Shape* best = nullptr;
  double least = infinity;
  edges_.for_each_in(Box::around(point, reach), [&](const SegmentTree::Item& edge) {
    const double gap = distance(edge.segment, point);
    if (edge.id == of_below || gap > reach) return;
    const Shape& shape = draft_->shapes()[edge.id];
    const bool outside = shape.kind == Shape::Kind::Surface && !contains(shape.points, point);
    const double rank = gap + reach * ((outside ? 0.01 : 0) - 0.05 * static_cast<int>(shape.kind));
    if (rank < least && suits(shape)) std::tie(least, best) = std::pair(rank, &shape);
  });
  return best;
}

const Shape* Level::shape_at(Vec2 point, double reach, FunctionRef<bool(const Shape&)> suits) const {
  const Shape* best = edge_at(point, reach, suits);
  if (best) return best;
  double least = infinity;
  for (const Shape& shape : draft_->shapes()) {
    if (shape.form == Shape::Form::Line || !shows(shape) || !suits(shape)) continue;
    const Polygon outline = shape.form == Shape::Form::Spot
                                ? corners_of(Box::around(shape.points[0], 3 * reach))
                                : shape.outline();
    const double area = std::abs(signed_area(outline));
    if (area <= least && contains(outline, point)) std::tie(least, best) = std::pair(area, &shape);
  }
  return best;
}

Selection Level::shapes_in(const Box& box) const {
  Selection found;
  for (const Shape& shape : draft_->shapes()) {
    const Box bounds = bounds_of(shape.outline());
    if (shows(shape) && box.contains(bounds.min) && box.contains(bounds.max)) found.insert(shape.id());
  }
  return found;
}

std::uint32_t Level::surface_at(Vec2 point) const {
  std::pair<double, std::uint32_t> best{infinity, no_surface};
  by_bounds_.for_each_in({point, point}, [&](const SegmentTree::Item& item) {
    const Surface& surface = draft_->scenario().surfaces[item.id];
    if (shown_[item.id] && surface.region.contains(point))
      best = std::min(best, {std::abs(surface.plane.height_at(point) - height_), item.id});
  });
  return best.second;
}

std::vector<std::uint32_t> Level::sides_for(const Segment& door, double height) const {
  const std::vector<Surface>& surfaces = draft_->scenario().surfaces;
  const auto height_of = [&](std::uint32_t surface) {
    return surfaces[surface].plane.height_at(door.middle());
  };
  std::vector<std::uint32_t> sides = surfaces_along(door, surfaces, by_bounds_);
  std::ranges::stable_sort(sides, {}, [&](std::uint32_t side) {
    return std::pair(!shown_[side], std::abs(height_of(side) - height));
  });
  if (sides.empty() || !shown_[sides[0]]) return {};
  const double found = height_of(sides[0]);
  std::erase_if(sides, [&](std::uint32_t side) { return std::abs(height_of(side) - found) > highest_step; });
  sides.resize(std::min<std::size_t>(sides.size(), 2));
  return sides;
}

}  // namespace throng::draft
