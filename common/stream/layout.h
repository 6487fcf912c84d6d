#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "geometry/gauge.h"
#include "geometry/torso.h"

namespace throng {

struct SurfaceShape {
  std::string name;
  std::string kind;
  Region region;
  Plane plane;

  bool operator==(const SurfaceShape&) const = default;
};

struct DoorShape {
  std::string name;
  Segment segment;
  std::array<std::uint32_t, 2> sides{no_surface, no_surface};
  bool leaf = true;

  bool is_exit() const { return sides[0] != no_surface && sides[1] == no_surface; }

  bool operator==(const DoorShape&) const = default;
};

struct WallShape {
  std::uint32_t id = 0;
  Segment segment;
  double height = 2.5;
  bool visible = true;
  std::uint32_t surface = no_surface;

  bool operator==(const WallShape&) const = default;
};

struct TargetShape {
  enum class Kind { Waypoint, Exit, Queue };

  Kind kind = Kind::Waypoint;
  std::string name;
  Vec2 centre;
  double radius = 0;
  double facing_degrees = 0;
  std::uint32_t surface = no_surface;
  Polygon area;

  bool operator==(const TargetShape&) const = default;
};

struct ZoneShape {
  enum class Kind { Changer, Treads, Teleporter };

  Kind kind = Kind::Changer;
  Polygon corners;
  std::uint32_t surface = no_surface;
  std::uint32_t treads = 0;
  double upward_degrees = 0;

  bool operator==(const ZoneShape&) const = default;
};

struct GroupLabel {
  std::string name;
  std::string kind;
  std::string router;
  std::string final_goal;
  bool spotlight = false;
  bool rigid = false;  ///< Its people are made of `disks` or, without any, each is a torso of its own size.
  std::vector<Disk> disks;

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
  std::vector<SurfaceShape> surfaces;
  std::vector<DoorShape> doors;
  std::string colour_by;
  Provenance provenance;
  std::vector<Gauge> gauges;
  std::vector<ZoneShape> zones;

  /// Level at 0 for what is on no surface.
  Plane plane_of(std::uint32_t surface) const {
    return surface < surfaces.size() ? surfaces[surface].plane : Plane{};
  }

  /// About the memory that it takes.
  std::size_t bytes() const;

  bool operator==(const Layout&) const = default;
};

/// A number that tells this run from any other. It is no part of a result.
std::uint64_t new_run_id();

/// An origin from which all of the box can be coded.
Vec2 origin_for(const Box& bounds);

}  // namespace throng
