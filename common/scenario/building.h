#pragma once

#include <vector>

#include "geometry/segment_tree.h"
#include "scenario/scenario.h"

// What follows from a scenario's surfaces and doors.
namespace throng {

/// How far a door may lie from the edge that it opens, and the widest gap in a drawn outline that is closed.
constexpr double drawing_tolerance = 0.05;  // m

/// Between two surfaces that a door can join.
constexpr double highest_step = 0.5;  // m

/// People on different surfaces meet, and count for the same areas, unless their heights differ more.
constexpr double same_storey = 1;  // m

/// Whether its surfaces differ in height, so that a place in the plan no longer tells the surface.
bool is_storeyed(const Scenario& scenario);

/// The indices of each surface's doors.
std::vector<std::vector<std::uint32_t>> doors_by_surface(const Scenario& scenario);

/// Those on whose edge a door would lie, in rising order.
std::vector<std::uint32_t> surfaces_along(const Segment& door, const std::vector<Surface>& surfaces,
                                          const SegmentTree& by_bounds);

/// From its lowest corner to its highest.
Range heights_of(const Surface& surface);

/// The scenario's own walls, and after them the edges of its surfaces where these are no doors. A wall's id
/// is its index here.
std::vector<Wall> all_walls(const Scenario& scenario);

/// Works out what a file may leave unsaid: which surfaces each door joins, and on which surface each target,
/// guide and group lies. It also turns each door so that its first side is on its left. What does not fit is
/// noted.
void settle_building(Scenario& scenario, Problems& problems);

/// The surface at a point whose height there is nearest to `z`, or without that the lowest. In a building it
/// is an InputError if there is none, or none within half a storey.
std::uint32_t surface_near(const Scenario& scenario, Vec2 point, std::optional<double> z);

/// The width in metres below which a gap is no way even for the slimmest group.
double narrowest_way(const Scenario& scenario);

/// Such as "(3, 4.5)", for messages.
std::string describe(Vec2 point);

}  // namespace throng
