#pragma once

#include <vector>

#include "geometry/region.h"

// Cutting polygons by straight lines, after Sutherland and Hodgman. A polygon that is not convex may come out
// with edges that run back along a cut, which add nothing to its area.
namespace throng {

/// Keeps the part where `dot(direction, point)` is at most the limit. False if that is all.
bool clip(Polygon& polygon, Vec2 direction, double limit);

/// The part where it lies in the range.
Polygon slice(Polygon polygon, Vec2 direction, Range range);

/// The part of a segment in an anticlockwise convex polygon, as shares of it. Empty (min >= max) if none.
Range stretch_inside(const Segment& segment, const Polygon& convex);

/// The area that a region shares with an anticlockwise convex polygon. Its holes must lie in it, and apart.
double shared_area(const Region& region, const Polygon& convex);

/// Of such a region.
double area_of(const Region& region);

}  // namespace throng
