#pragma once

#include "geometry/region.h"
#include "scenario/cad/roles.h"

namespace throng::cad {

/// A number of people that is written into the plan.
struct HeadCount {
  Vec2 at;
  std::int64_t people;
};

/// What the layers hold, by role, in metres.
struct Sketch {
  std::vector<Segment> walls;
  std::vector<Segment> fittings;  ///< Of obstacles that do not close. They stop people, and enclose no room.
  std::vector<Segment> doors;
  std::vector<Segment> exit_lines;
  std::vector<Segment> routes;  ///< Only their ends matter.
  std::vector<Polygon> floors;
  std::vector<Polygon> obstacles;
  std::vector<Polygon> exit_areas;
  std::vector<Polygon> starts;
  std::vector<HeadCount> head_counts;
  std::size_t swings = 0;  ///< Doors that were drawn as a leaf and its arc.
};

/// Gaps up to this are slips of the pen.
constexpr double mending_tolerance = 0.01;  // m

Sketch sketch_of(const std::vector<Layer>& layers, const std::vector<Role>& roles, Problems& problems);

/// To a tenth of a millimetre, so that files stay readable.
Vec2 rounded(Vec2 point);

}  // namespace throng::cad
