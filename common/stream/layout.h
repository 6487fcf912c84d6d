#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "geometry/segment.h"

namespace throng {

struct WallShape {
  std::uint32_t id = 0;
  Segment segment;
  double height = 2.5;
  bool visible = true;

  bool operator==(const WallShape&) const = default;
};

struct TargetShape {
  enum class Kind { Waypoint, Exit, Queue };

  Kind kind = Kind::Waypoint;
  std::string name;
  Vec2 centre;
  double radius = 0;
  double facing_degrees = 0;

  bool operator==(const TargetShape&) const = default;
};

struct GroupLabel {
  std::string name;
  std::string kind;

  bool operator==(const GroupLabel&) const = default;
};

/// What is needed to run the simulation again. Empty for the output of other programs.
struct Provenance {
  std::string version;
  std::string commit;
  std::string model;
  std::uint64_t seed = 0;
  std::string definition;  ///< The scenario as native XML, with all options applied.

  bool operator==(const Provenance&) const = default;
};

/// What the frames of a run share. It never changes once shared: a source that learns more makes a new one.
struct Layout {
  std::uint64_t run = 0;
  std::uint32_t revision = 0;
  std::string name;
  double fps = 10;
  bool timed = true;  ///< False if the source only counts steps, so that fps is a pace for playing.
  Vec2 origin;        ///< In whole metres. Positions are coded in millimetres from here.
  Box bounds;
  std::vector<WallShape> walls;  ///< In rising order of id.
  std::vector<TargetShape> targets;
  std::vector<GroupLabel> groups;
  Provenance provenance;

  bool operator==(const Layout&) const = default;
};

/// A number that tells this run from any other. It is no part of a result.
std::uint64_t new_run_id();

/// An origin from which all of the box can be coded.
Vec2 origin_for(const Box& bounds);

}  // namespace throng
