#pragma once

#include <vector>

#include "geometry/region.h"

namespace throng {

/// Triangles that cover the region. One that is no valid area gives none.
std::vector<Polygon> triangles_of(const Region& region);

/// The part of a convex polygon where `dot(direction, point)` lies in the range.
Polygon slice(const Polygon& convex, Vec2 direction, Range range);

}  // namespace throng
