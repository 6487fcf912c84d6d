#include "geometry/clip.h"

namespace throng {
namespace {

double shared_area(const Polygon& ring, const Polygon& convex) {
  thread_local Polygon rest;
  rest = ring;
  for_each_edge(convex, [&](const Segment& edge) {
    const Vec2 outward = -left_of(edge.span());
    clip(rest, outward, dot(outward, edge.from));
  });
  return std::abs(signed_area(rest));
}

}  // namespace

bool clip(Polygon& polygon, Vec2 direction, double limit) {
  const auto excess = [&](Vec2 point) { return dot(direction, point) - limit; };
  double most = 0;
  for (const Vec2 corner : polygon) most = std::max(most, excess(corner));
  if (most <= 0) return false;

  // Every point is written and only some are kept, since branches here would be mispredicted half the time.
  thread_local Polygon storage;
  Polygon& kept = storage;
  if (kept.size() <= 2 * polygon.size()) kept.resize(4 * polygon.size());
  std::size_t count = 0;
  Vec2 before = polygon.back();
  double from = excess(before);
  for (const Vec2 corner : polygon) {
    const double to = excess(corner);
    kept[count] = lerp(before, corner, from / (from - to));
    count += static_cast<std::size_t>(from * to < 0);
    kept[count] = corner;
    count += static_cast<std::size_t>(to <= 0);
    before = corner;
    from = to;
  }
  polygon.assign(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(count));
  return true;
}

Polygon slice(Polygon polygon, Vec2 direction, Range range) {
  clip(polygon, direction, range.max);
  clip(polygon, -direction, -range.min);
  return polygon;
}

Range stretch_inside(const Segment& segment, const Polygon& convex) {
  Range stretch{0, 1};
  for_each_edge(convex, [&](const Segment& edge) {
    const double from = cross(edge.span(), segment.from - edge.from);
    const double to = cross(edge.span(), segment.to - edge.from);
    if (from < 0) stretch.min = to <= 0 ? 1 : std::max(stretch.min, from / (from - to));
    if (to < 0) stretch.max = from <= 0 ? 0 : std::min(stretch.max, from / (from - to));
  });
  return stretch;
}

double shared_area(const Region& region, const Polygon& convex) {
  double area = shared_area(region.outline, convex);
  for (const Polygon& hole : region.holes) area -= shared_area(hole, convex);
  return area;
}

double area_of(const Region& region) {
  double area = std::abs(signed_area(region.outline));
  for (const Polygon& hole : region.holes) area -= std::abs(signed_area(hole));
  return area;
}

}  // namespace throng
