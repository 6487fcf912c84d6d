#include "stream/floors.h"

#include <algorithm>

namespace throng {
namespace {

Region round_the_scene(const Layout& layout) {
  constexpr double margin = 1;  // m
  Box box = layout.bounds;
  for (const Gauge& gauge : layout.gauges) box.add(bounds_of(gauge.corners));
  if (box.empty()) box.add(layout.origin);
  return {corners_of(box.grown(margin))};
}

}  // namespace

Floors::Floors(const Frame& frame)
    : layout_(frame.layout), moving_(frame.moved_walls), storeys_(*layout_), areas_(storeys_.count()) {}

const WalkableArea& Floors::area(std::size_t storey) {
  std::optional<WalkableArea>& area = areas_[storey];
  if (area) return *area;
  std::vector<Region> floors;
  for (std::uint32_t surface = 0; surface < layout_->surfaces.size(); ++surface) {
    const Region& region = layout_->surfaces[surface].region;
    if (storeys_.of_surface(surface) == storey && region.outline.size() >= 3) floors.push_back(region);
  }
  if (floors.empty()) floors.push_back(round_the_scene(*layout_));
  std::vector<Segment> walls;
  for (const WallShape& wall : layout_->walls) {
    const bool here = wall.surface == no_surface || storeys_.of_surface(wall.surface) == storey;
    if (here && !std::ranges::binary_search(moving_, wall.id, {}, &WallShape::id))
      walls.push_back(wall.segment);
  }
  return area.emplace(floors, walls);
}

}  // namespace throng
