#include "stream/storeys.h"

#include <algorithm>
#include <numeric>

#include "geometry/segment_tree.h"

namespace throng {

Storeys::Storeys(const Layout& layout) : by_surface_(layout.surfaces.size(), SIZE_MAX) {
  const std::vector<SurfaceShape>& surfaces = layout.surfaces;
  std::vector<double> middles;
  for (const SurfaceShape& surface : surfaces) {
    const Box box = bounds_of(surface.region.outline);
    middles.push_back(box.empty() ? 0 : surface.plane.height_at(box.centre()));
  }
  const SegmentTree tree = surfaces_by_bounds(surfaces);
  std::vector<std::uint32_t> order(surfaces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t surface) { return middles[surface]; });
  if (!order.empty()) heights_ = {lowest_ = middles[order.front()]};
  for (const SurfaceShape& surface : surfaces) {
    for (const Vec2 corner : surface.region.outline)
      lowest_ = std::min(lowest_, surface.plane.height_at(corner));
  }

  const auto hides_another = [&](std::uint32_t surface) {
    bool found = false;
    tree.for_each_in(bounds_of(surfaces[surface].region.outline), [&](const SegmentTree::Item& other) {
      found = found || (by_surface_[other.id] == count() - 1 &&
                        overlap(surfaces[surface].region, surfaces[other.id].region));
    });
    return found;
  };
  // Surfaces at one height stay together.
  constexpr double same_height = 0.05;  // m
  for (auto first = order.begin(); first != order.end();) {
    const auto last = std::find_if(
        first, order.end(), [&](std::uint32_t s) { return middles[s] > middles[*first] + same_height; });
    if (std::any_of(first, last, hides_another)) heights_.push_back(middles[*first]);
    for (; first != last; ++first) by_surface_[*first] = count() - 1;
  }
}

std::size_t Storeys::of_agent(const Agents& agents, std::size_t row) const {
  if (!agents.surface.empty() && agents.surface[row] >= 0) return of_surface(agents.surface[row]);
  if (agents.z.empty()) return 0;
  return std::upper_bound(heights_.begin() + 1, heights_.end(), agents.z[row] + 0.01) - heights_.begin() - 1;
}

}  // namespace throng
