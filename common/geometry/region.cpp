#include "geometry/region.h"

#include <algorithm>

namespace throng {
namespace {

// Tries points just inside each edge of `a`, every half metre or so.
bool reaches_into(const Region& a, const Region& b) {
  constexpr double depth = 0.1;  // m
  const Box bounds = bounds_of(b.outline);
  bool found = false;
  for_each_edge(a.outline, [&](const Segment& edge) {
    if (found || !bounds.overlaps(edge.bounds().grown(depth))) return;
    const int points = static_cast<int>(std::min(length(edge.span()) * 2, 200.0)) + 1;
    for (int i = 0; i < points && !found; ++i) {
      for (const double side : {-depth, depth}) {
        const Vec2 point = lerp(edge.from, edge.to, (i + 0.5) / points) + side * left_of(unit(edge.span()));
        found |= b.contains(point) && a.contains(point);
      }
    }
  });
  return found;
}

}  // namespace

void for_each_edge(const Polygon& polygon, FunctionRef<void(const Segment&)> visit) {
  for (std::size_t i = 0; i < polygon.size(); ++i) visit({polygon[i], polygon[(i + 1) % polygon.size()]});
}

Box bounds_of(const Polygon& polygon) {
  Box box;
  for (const Vec2 corner : polygon) box.add(corner);
  return box;
}

Polygon corners_of(const Box& box) {
  return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
}

// From the first corner, since products of survey coordinates would lose the area in rounding.
double signed_area(const Polygon& polygon) {
  double twice = 0;
  for_each_edge(polygon,
                [&](const Segment& edge) { twice += cross(edge.from - polygon[0], edge.to - polygon[0]); });
  return twice / 2;
}

Vec2 centroid(const Polygon& polygon) {
  const double area = signed_area(polygon);
  if (area == 0) return bounds_of(polygon).centre();
  Vec2 moment;
  for_each_edge(polygon, [&](const Segment& edge) {
    const Vec2 a = edge.from - polygon[0];
    const Vec2 b = edge.to - polygon[0];
    moment += cross(a, b) * (a + b);
  });
  return polygon[0] + moment / (6 * area);
}

bool contains(const Polygon& polygon, Vec2 point) {
  bool inside = false;
  for (std::size_t i = 0, j = polygon.size() - 1; i < polygon.size(); j = i++) {
    if (passes_right_of({polygon[j], polygon[i]}, point)) inside = !inside;
  }
  return inside;
}

Vec2 closest_point(const Polygon& polygon, Vec2 point) {
  Vec2 best = polygon.front();
  for (std::size_t i = 0, j = polygon.size() - 1; i < polygon.size(); j = i++) {
    const Vec2 on_edge = closest_point(Segment{polygon[j], polygon[i]}, point);
    if (length_squared(on_edge - point) < length_squared(best - point)) best = on_edge;
  }
  return best;
}

bool is_within(const Polygon& polygon, double margin, Vec2 point) {
  return contains(polygon, point) || (margin > 0 && distance(closest_point(polygon, point), point) < margin);
}

Vec2 entrance(std::span<const Polygon> areas, Vec2 point, FunctionRef<bool(Vec2)> suits) {
  constexpr double off_corners = 0.25;  // m; a corner is often against a wall
  constexpr double depth = 0.02;        // m
  constexpr double unsuited = 1e9;
  Vec2 best = point;
  double least = infinity;
  for (const Polygon& area : areas) {
    if (contains(area, point)) return point;
    const double inward = std::copysign(depth, signed_area(area));
    for_each_edge(area, [&](const Segment& edge) {
      const double width = length(edge.span());
      const Vec2 along = unit(edge.span());
      const double margin = std::min(off_corners, width / 2);
      const Vec2 place = edge.from +
                         std::clamp(dot(point - edge.from, along), margin, width - margin) * along +
                         inward * left_of(along);
      if (distance(point, place) >= least) return;
      const double cost = distance(point, place) + (suits(place) ? 0 : unsuited);
      if (cost >= least) return;
      least = cost;
      best = place;
    });
  }
  return best;
}

Polygon clockwise(Polygon polygon) {
  if (signed_area(polygon) > 0) std::ranges::reverse(polygon);
  return polygon;
}

Polygon anticlockwise(Polygon polygon) {
  if (signed_area(polygon) < 0) std::ranges::reverse(polygon);
  return polygon;
}

bool strictly_contains(const Polygon& polygon, Vec2 point) {
  if (!contains(polygon, point)) return false;
  bool clear = true;
  for_each_edge(polygon, [&](const Segment& edge) {
    clear = clear && length_squared(closest_point(edge, point) - point) > 1e-24;
  });
  return clear;
}

Polygon without_repeats(Polygon corners) {
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  return corners;
}

Range Plane::heights_over(const Polygon& polygon) const {
  Range heights = Range::none();
  for (const Vec2 corner : polygon) heights.add(height_at(corner));
  return heights;
}

Polygon corners_of_circle(Vec2 centre, double radius) {
  constexpr int corners = 32;
  Polygon polygon(corners);
  for (int i = 0; i < corners; ++i) polygon[i] = centre + radius * direction_at(radians(360.0 * i / corners));
  return polygon;
}

bool Region::contains(Vec2 point) const {
  return throng::contains(outline, point) &&
         std::ranges::none_of(holes, [&](const Polygon& hole) { return throng::contains(hole, point); });
}

void Region::for_each_edge(FunctionRef<void(const Segment&)> visit) const {
  throng::for_each_edge(outline, visit);
  for (const Polygon& hole : holes) throng::for_each_edge(hole, visit);
}

bool Region::convex() const {
  const double way_round = std::copysign(1.0, signed_area(outline));
  const std::size_t count = outline.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 corner = outline[(i + 1) % count];
    if (way_round * cross(unit(corner - outline[i]), unit(outline[(i + 2) % count] - corner)) < -1e-7)
      return false;
  }
  return holes.empty();
}

bool overlap(const Region& a, const Region& b) {
  return bounds_of(a.outline).overlaps(bounds_of(b.outline)) && (reaches_into(a, b) || reaches_into(b, a));
}

}  // namespace throng
