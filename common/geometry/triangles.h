#pragma once

#include <vector>

#include "geometry/region.h"

namespace throng {

/// Triangles that cover the region. One that is no valid area gives none.
std::vector<Polygon> triangles_of(const Region& region);

}  // namespace throng
