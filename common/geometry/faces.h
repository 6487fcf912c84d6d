#pragma once

#include <vector>

#include "geometry/region.h"

namespace throng {

/// The areas that lines enclose which meet only at their ends. Each has its inside on the left of its edges.
std::vector<Region> faces_of(const std::vector<Segment>& lines);

/// Empty if the lines span no area.
Polygon convex_hull(const std::vector<Segment>& lines);

/// What is left of the floors beside walls of this thickness.
std::vector<Region> floors_less_walls(const std::vector<Region>& floors, const std::vector<Segment>& walls,
                                      double thickness);

/// The rectangle that a wall of this thickness stands on.
Polygon footprint_of(const Segment& wall, double thickness);

}  // namespace throng
