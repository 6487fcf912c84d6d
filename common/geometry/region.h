#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/function_ref.h"
#include "geometry/segment.h"

namespace throng {

/// The corners of a closed line, with the first not repeated at the end.
using Polygon = std::vector<Vec2>;

void for_each_edge(const Polygon& polygon, FunctionRef<void(const Segment&)> visit);
Box bounds_of(const Polygon& polygon);

/// Anticlockwise.
Polygon corners_of(const Box& box);

/// Positive if the corners go anticlockwise.
double signed_area(const Polygon& polygon);

Polygon anticlockwise(Polygon polygon);
Polygon clockwise(Polygon polygon);

/// From corners as files list them, where one may come twice in a row, and the first again at the end.
Polygon without_repeats(Polygon corners);

Vec2 centroid(const Polygon& polygon);
bool contains(const Polygon& polygon, Vec2 point);

/// A point on the outline is outside.
bool strictly_contains(const Polygon& polygon, Vec2 point);

/// On its outline.
Vec2 closest_point(const Polygon& polygon, Vec2 point);

/// Whether the point is inside, or nearer than the margin.
bool is_within(const Polygon& polygon, double margin, Vec2 point);

/// Where to walk in order to enter one of the areas: just inside its nearest edge and off the corners, or the
/// point itself if it is in one. A place that `suits` goes before any that does not.
Vec2 entrance(std::span<const Polygon> areas, Vec2 point, FunctionRef<bool(Vec2)> suits);

/// A regular polygon of 32 corners on the circle.
Polygon corners_of_circle(Vec2 centre, double radius);

/// A polygon less its holes, which may overlap each other and its outline.
struct Region {
  Polygon outline;
  std::vector<Polygon> holes;

  bool contains(Vec2 point) const;
  void for_each_edge(FunctionRef<void(const Segment&)> visit) const;

  /// Without holes or corners that jut in, so that all of it is in sight from anywhere in it.
  bool convex() const;

  bool operator==(const Region&) const = default;
};

/// Whether the two share more than a sliver along their edges.
bool overlap(const Region& a, const Region& b);

/// In place of the index of a building's surface: the outside, or none in particular.
constexpr std::uint32_t no_surface = UINT32_MAX;

/// A floor or a slope: z = rise · (x, y) + offset.
struct Plane {
  Vec2 rise;
  double offset = 0;

  double height_at(Vec2 point) const { return dot(rise, point) + offset; }
  Range heights_over(const Polygon& polygon) const;

  bool operator==(const Plane&) const = default;
};

}  // namespace throng
