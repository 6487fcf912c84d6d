#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/control.h"
#include "base/error.h"
#include "geometry/camera.h"
#include "geometry/gauge.h"
#include "scenario/bodies.h"
#include "scenario/parameters.h"
#include "scenario/tables.h"

namespace throng {

// All that a run starts from, as plain data that no longer tells which format it came from. Units are metres
// and seconds. Angles stay in degrees, as in the files, so that writing and reading them again changes no
// bit. Each `place` is where the item stood in the files, for messages.
//
// A scenario with surfaces is a building: people are always on one of them. One without is an open plane.

/// The open plane counts as surface 0.
inline std::uint32_t index_of(std::uint32_t surface) {
  return surface == no_surface ? 0 : surface;
}

/// Surfaces for which one egress time is reported.
struct Room {
  std::string name;
  std::string caption;
};

enum class SurfaceKind { Floor, Corridor, Stair, Escalator, EscalatorUp, EscalatorDown, IdleEscalator };

/// A piece of floor or stair. Its edges are walls except where they are doors. Surfaces may overlap in plan.
struct Surface {
  std::string name;
  std::uint32_t room = 0;
  SurfaceKind kind = SurfaceKind::Floor;
  Region region;
  Plane plane;
  Place place;
};

struct Door {
  std::string name;
  std::string caption;
  Segment segment;

  /// The surface on its left, then the one on its right or, for an exit, none. Passages from left to right
  /// count.
  std::array<std::uint32_t, 2> sides{no_surface, no_surface};

  bool leaf = true;  ///< Otherwise it is a mere opening, such as the line between a stair and its landing.
  bool open = true;  ///< At the start.
  Place place;

  bool is_exit() const { return sides[1] == no_surface; }
  std::size_t side_of(std::uint32_t surface) const { return sides[0] == surface ? 0 : 1; }
  std::uint32_t beyond(std::uint32_t surface) const { return sides[1 - side_of(surface)]; }

  /// Turned so that the surface is on its left.
  Segment seen_from(std::uint32_t surface) const {
    return side_of(surface) == 0 ? segment : Segment{segment.to, segment.from};
  }

  /// The unit vector that leads through it, out of the surface.
  Vec2 outward(std::uint32_t surface) const { return -left_of(unit(seen_from(surface).span())); }
};

struct DoorEvent {
  std::uint32_t door = 0;
  double time = 0;
  bool open = false;
  bool temporary = false;  ///< People wait for it, rather than look for another way.
};

/// A navigation line: whoever's way leads across it aims at it as at a door.
struct Guide {
  Segment segment;
  std::uint32_t surface = no_surface;
  Place place;
};

struct Wall {
  Segment segment;
  std::string name;  ///< Walls of one name move as one.
  double height = 2.5;
  bool visible = true;
  std::uint32_t surface = no_surface;  ///< Otherwise it stands on all that it reaches.
  Place place;
  std::string material;
};

enum class TargetKind {
  Waypoint,  ///< Passed on entering it.
  Exit,      ///< Removes those who head for it on entering it.
  Queue,     ///< Serves one person at a time, while the others stand in line.
  Outside,  ///< Reached by leaving the building: through the exit nearest to its area, or without one through
            ///< any.
};

/// A traffic light, in seconds. Yellow counts as red.
struct Light {
  double green = 0;
  double red = 0;
  double first_green = 0;

  bool is_green(double time) const;
};

/// What happens to someone between reaching a waypoint or an exit and passing it.
struct Stay {
  std::optional<Distribution> time;
  std::uint32_t places = 0;  ///< How many people's time can run at once; 0 for any number.
  std::optional<Light> light;
  std::optional<double> leaving_speed;  ///< The desired speed from then on.

  bool has_effect() const { return time || light || leaving_speed; }
};

struct Target {
  std::string name;
  TargetKind kind = TargetKind::Waypoint;
  Vec2 centre;
  double radius = 1;
  Polygon area;               ///< If there is one, it is the target, and `centre` is its centroid.
  double facing_degrees = 0;  ///< Of those in a queue, whose line grows the opposite way.
  double spacing = 0.9;       ///< Between those in a queue.
  Distribution service_time;
  double reach = 0;  ///< m; coming this near to its area is enough
  Stay stay;
  bool for_all = false;  ///< An exit that also removes those who do not head for it.

  /// Indices of targets that do as well as this one. People head for the nearest, and meet its rules.
  std::vector<std::uint32_t> alternatives;

  std::uint32_t surface = no_surface;
  Place place;

  std::uint32_t surface_index() const { return index_of(surface); }
};

/// An area that may give each person who enters it another route, once.
struct TargetChanger {
  enum class Rule {
    All,     ///< All its targets, with the first chance.
    One,     ///< One of them, by their chances. What these leave of 1, or a spare one, is for no change.
    Each,    ///< Each with its own chance.
    Follow,  ///< As All, after following someone who is bound for the first, until they leave.
  };

  std::string name;
  Polygon area;
  double reach = 0;
  Rule rule = Rule::All;
  std::vector<std::uint32_t> targets;
  std::vector<double> chances;
  std::uint32_t surface = no_surface;
  Place place;
};

/// A stair that is only drawn in the plan, with its treads at right angles to the way up.
struct Treads {
  Polygon area;
  int count = 1;
  double upward_degrees = 0;
  std::uint32_t surface = no_surface;
  Place place;
};

/// How a group's people are put into its area.
enum class Placing {
  Random,
  Rows,      ///< On the first free spot of a square lattice.
  Shuffled,  ///< On any free one.
};

enum class AgentKind { Adult, Child, Robot, Elder };

/// When a group appears: at `start` and, if it is a source, again every `interval` up to and including `end`.
struct Schedule {
  double start = 0;
  double interval = 0;
  double end = infinity;
  std::int64_t total = INT64_MAX;    ///< The most people that a source makes.
  std::optional<Distribution> gaps;  ///< Random intervals, of which `interval` is the mean.

  /// From a number or a distribution. Bad text is an InputError.
  void set_interval(std::string_view text);

  bool repeats() const { return interval > 0; }
};

/// People who start in one area and share a route.
struct Group {
  std::string name;
  AgentKind kind = AgentKind::Adult;
  std::int64_t count = 1;  ///< Each time that the group appears.
  Vec2 centre;
  Vec2 size;
  Polygon area;  ///< If there is one, it is the start area, and the rectangle is its bounds.
  Placing placing = Placing::Random;
  double pitch = 0;                     ///< m, of the lattice; 0 for the width of a body
  bool anywhere = false;                ///< On its surfaces, whatever the rectangle.
  std::vector<std::uint32_t> surfaces;  ///< Those that it starts on.
  Schedule schedule;
  std::vector<std::uint32_t>
      route;  ///< Indices of targets. Without any, people leave a building that has exits.
  bool circular = true;
  std::optional<std::uint32_t> follows;  ///< The group whose first remaining member this one walks after.
  bool spotlight = false;                ///< For viewers to make it stand out.
  Parameters parameters;
  Place place;
  std::optional<RigidBody> body;  ///< Each of its people's.

  Box box() const { return {centre - 0.5 * size, centre + 0.5 * size}; }
  void set_area(Polygon polygon);
};

/// Shifts or turns the walls of one name, at an even pace. Without a duration they jump.
struct WallMotion {
  std::string wall;
  double start = 0;
  double duration = 0;
  Vec2 shift;
  double turn_degrees = 0;
  std::optional<Vec2> pivot;  ///< Otherwise the first point of the first wall, wherever it is by then.
  Place place;
};

struct TimedLine {
  Segment segment;
  std::uint32_t colour = 0xFFFFFF;  ///< 0xRRGGBB
  double start = 0;
  double duration = infinity;
};

struct PlacedGauge : Gauge {
  Place place;
};

struct TimedCamera {
  Camera camera;
  double start = 0;
};

/// Unlike an event it comes as a surprise, exactly as a control given at that step would.
struct PlannedChange {
  Change change;
  Place place;
};

/// A number that a native file declares, for its expressions and for studies to vary.
struct NamedParameter {
  std::string name;
  double value = 0;
  Range range;
  double step = 0;  ///< A study tries only values this far apart, or any if it is 0.
  Place place;
};

/// Results that the scenario itself asks for. Paths are relative to its folder.
struct Outputs {
  std::string log;
  std::string trajectories;
  std::string summary;
  std::string flow;    ///< The doors' curves, as CSV.
  std::string report;  ///< The warnings and the outcome, as text.
  std::string trajectory_format;
  std::string socket;  ///< "HOST:PORT" to stream trajectories to, if the user allows it.

  bool operator==(const Outputs&) const = default;
};

struct Scenario {
  std::string name;
  std::uint64_t seed = 1;
  std::optional<double> dt;
  std::optional<double> duration;
  double fps = 10;
  int threads = 0;        ///< 0 takes all cores.
  std::string colour_by;  ///< One of colour_modes(), or empty for the viewer's choice.

  std::string model = "pedsim";
  Parameters parameters;
  std::vector<NamedParameter> named_parameters;  ///< They have done their work once the file is read.

  std::vector<Room> rooms;
  std::vector<Surface> surfaces;
  std::vector<Door> doors;
  std::vector<Guide> guides;
  std::vector<Wall> walls;
  std::vector<Target> targets;
  std::vector<Group> groups;
  std::vector<PlacedGauge> gauges;
  std::vector<TargetChanger> changers;
  std::vector<Treads> treads;
  std::vector<Material> materials;
  std::vector<MaterialPair> material_pairs;

  /// Of x. Whoever leaves it at one end comes back at the other.
  std::optional<Range> teleporter;

  std::vector<DoorEvent> door_events;
  std::vector<WallMotion> wall_motions;
  std::vector<TimedLine> lines;
  std::vector<TimedCamera> cameras;
  std::vector<PlannedChange> changes;  ///< In the order of their steps.
  Outputs outputs;
  std::vector<Table> tables;
  std::vector<Expectation> expectations;
  double tick = 0.4;  ///< s between the moments that tables and expectations look at

  /// Those that the places refer to.
  std::vector<std::string> files;

  double time_step() const;
  ParameterView parameters_of_run() const;
  ParameterView parameters_of(const Group& group) const;

  /// The standard name of the group's router, with "auto" resolved.
  std::string router_of(const Group& group) const;

  /// The open plane counts as surface 0.
  std::size_t surface_count() const { return std::max<std::size_t>(surfaces.size(), 1); }

  bool has_exits() const;

  /// Those of a target and its alternatives. A disc without any has none.
  std::vector<Polygon> areas_of(const Target& target) const;

  /// Holds the surfaces, the walls at the start and the lines; on an open plane also the targets and start
  /// areas.
  Box bounds() const;
};

/// Whether everybody ends their route by leaving or standing, so that a run can end without a duration.
bool has_an_end(const Scenario& scenario);

/// Whether nothing but its user will end a run of it.
bool is_endless(const Scenario& scenario);

/// Those of pedsim_ros for its elders, where the group has no value of its own.
void add_defaults_of_kind(Group& group, std::string_view model);

/// Such as "the group 'visitors'", or "this group" if it has no name, for messages.
std::string describe(const Group& group);

/// The words for these, in the order of their enums.
const std::vector<std::string>& agent_kind_names();
const std::vector<std::string>& surface_kind_names();
const std::vector<std::string>& placing_names();
const std::vector<std::string>& changer_rule_names();

const std::vector<std::string>& colour_modes();

}  // namespace throng
