#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "geometry/camera.h"
#include "geometry/segment.h"
#include "scenario/parameters.h"

namespace throng {

// All that a run starts from, as plain data that no longer tells which format it came from. Units are metres
// and seconds. Angles stay in degrees, as in the files, so that writing and reading them again changes no
// bit. Each `line` is where the item stood in its file, for messages.

struct Wall {
  Segment segment;
  std::string name;  ///< Walls of one name move as one.
  double height = 2.5;
  bool visible = true;
  LineNumber line = 0;
};

enum class TargetKind {
  Waypoint,  ///< Passed on coming within its radius.
  Exit,      ///< Removes those who head for it on coming within its radius.
  Queue,     ///< Serves one person at a time, while the others stand in line.
};

struct Target {
  std::string name;
  TargetKind kind = TargetKind::Waypoint;
  Vec2 centre;
  double radius = 1;
  double facing_degrees = 0;  ///< Of those in a queue, whose line grows the opposite way.
  double spacing = 0.9;       ///< Between those in a queue.
  Distribution service_time;
  LineNumber line = 0;
};

enum class AgentKind { Adult, Child, Robot, Elder };

/// When a group appears: at `start` and, if it is a source, again every `interval` up to and including `end`.
struct Schedule {
  double start = 0;
  double interval = 0;
  double end = infinity;

  bool repeats() const { return interval > 0; }
};

/// People who start in one rectangle and share a route.
struct Group {
  std::string name;
  AgentKind kind = AgentKind::Adult;
  std::int64_t count = 1;  ///< Each time that the group appears.
  Vec2 centre;
  Vec2 size;
  Schedule schedule;
  std::vector<std::uint32_t> route;  ///< Indices of targets.
  bool circular = true;
  std::optional<std::uint32_t> follows;  ///< The group whose first remaining member this one walks after.
  Parameters parameters;
  LineNumber line = 0;
};

/// Shifts or turns the walls of one name, at an even pace. Without a duration they jump.
struct WallMotion {
  std::string wall;
  double start = 0;
  double duration = 0;
  Vec2 shift;
  double turn_degrees = 0;
  std::optional<Vec2> pivot;  ///< Otherwise the first point of the first wall, wherever it is by then.
  LineNumber line = 0;
};

struct TimedLine {
  Segment segment;
  std::uint32_t colour = 0xFFFFFF;  ///< 0xRRGGBB
  double start = 0;
  double duration = infinity;
};

struct TimedCamera {
  Camera camera;
  double start = 0;
};

/// Result files that the scenario itself asks for, relative to its folder.
struct OutputFiles {
  std::string log;
  std::string trajectories;
  std::string summary;
};

struct Scenario {
  std::string name;
  std::uint64_t seed = 1;
  std::optional<double> dt;
  std::optional<double> duration;
  double fps = 10;

  std::string model = "pedsim";
  std::string router = "direct";
  Parameters parameters;

  std::vector<Wall> walls;
  std::vector<Target> targets;
  std::vector<Group> groups;

  std::vector<WallMotion> wall_motions;
  std::vector<TimedLine> lines;
  std::vector<TimedCamera> cameras;
  OutputFiles outputs;

  double time_step() const;
  ParameterView parameters_of_run() const;
  ParameterView parameters_of(const Group& group) const;

  /// Holds the walls at the start, the targets, the start areas and the lines.
  Box bounds() const;
};

/// Whether the group's people end their route by leaving or standing, so that a run can end without a
/// duration.
bool comes_to_an_end(const Scenario& scenario, const Group& group);

/// "adult", "child", "robot" or "elder", in the order of AgentKind.
const std::vector<std::string>& agent_kind_names();

}  // namespace throng
