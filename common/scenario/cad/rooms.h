#pragma once

#include "geometry/outline.h"
#include "geometry/segment_tree.h"
#include "scenario/scenario.h"

namespace throng::cad {

/// Less than this lets nobody through.
constexpr double narrowest_door = 0.3;  // m

/// What walls and doors enclose. The doors name their sides by index, and the walls are those that are no
/// edge of a room.
struct Rooms {
  std::vector<Region> regions;
  std::vector<Door> doors;
  std::vector<Segment> walls;
  std::vector<Segment> loose_doors;  ///< Those that part nothing from anything.
  Mended mending;

  /// Many walls stand outside all rooms, so the building is open somewhere.
  bool leaks = false;
};

/// With `wrapped`, the gaps in the convex outline of it all become exits.
Rooms find_rooms(const std::vector<Segment>& walls, const std::vector<Segment>& doors, bool wrapped);

/// Mends the walls, and finds the gaps that are too narrow to be meant as doorways.
Mended mend_walls(const std::vector<Segment>& walls);

/// Whether a line runs along any in the tree.
bool runs_along(const SegmentTree& tree, const Segment& line);

}  // namespace throng::cad
