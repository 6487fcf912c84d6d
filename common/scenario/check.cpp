#include "scenario/check.h"

#include <fmt/core.h>

#include <unordered_set>

#include "base/limits.h"
#include "base/text.h"
#include "geometry/segment_tree.h"
#include "scenario/building.h"
#include "scenario/catalogue.h"
#include "scenario/changes.h"
#include "scenario/check_bodies.h"
#include "scenario/check_building.h"
#include "scenario/check_tables.h"

namespace throng {
namespace {

void check_size(const Scenario& scenario, Problems& problems) {
  const auto at_most = [&](std::size_t count, std::size_t limit, const char* what) {
    if (count > limit)
      problems.error(0, fmt::format("{} {} are more than the limit of {}", count, what, limit));
  };
  std::size_t agents = 0;
  for (const Group& group : scenario.groups) agents += group.count;
  at_most(agents, limits::agents, "agents");
  at_most(scenario.walls.size(), limits::walls, "walls");
  at_most(scenario.surfaces.size(), limits::surfaces, "surfaces");
  at_most(scenario.doors.size(), limits::doors, "doors");
  at_most(scenario.targets.size(), limits::targets, "waypoints");
  at_most(scenario.gauges.size(), limits::gauges, "measurement lines and areas");
  at_most(scenario.changers.size(), limits::zones, "target changers");
  at_most(scenario.treads.size(), limits::zones, "stairs of treads");
  at_most(scenario.lines.size(), limits::drawn_lines, "lines");

  const Box bounds = scenario.bounds();
  if (bounds.empty()) {
    problems.error(0, "this is no scenario: it has no agent, surface, obstacle or waypoint");
  } else if (const double extent = bounds.longer_side(); extent > limits::extent) {
    problems.error(0,
                   fmt::format("the scene is {:.0f} km across, and the limit is {:.0f} km; is a coordinate "
                               "missing, or not in metres?",
                               extent / 1000, limits::extent / 1000));
  } else if (agents == 0) {
    problems.warn(0, "the scenario has nobody in it");
  }
}

void check_walls(const Scenario& scenario, Problems& problems) {
  std::unordered_set<std::string> names;
  for (const Wall& wall : scenario.walls) {
    if (wall.segment.from == wall.segment.to)
      problems.warn(wall.place, "this wall has no length and stops nobody");
    if (!wall.name.empty()) names.insert(wall.name);
  }
  for (const WallMotion& motion : scenario.wall_motions) {
    if (!motion.wall.empty() && !names.contains(motion.wall)) {
      const std::string hint =
          problems.errors() < 100 ? suggestion(motion.wall, {names.begin(), names.end()}) : "";
      problems.error(motion.place,
                     fmt::format("there is no obstacle with the id {}{}", in_quotes(motion.wall), hint));
    }
    if (motion.shift == Vec2{} && motion.turn_degrees == 0) problems.warn(motion.place, "this moves nothing");
  }
}

void check_routes(const Scenario& scenario, Problems& problems) {
  for (const Target& target : scenario.targets) {
    if (target.kind == TargetKind::Outside && !scenario.has_exits()) {
      problems.error(target.place,
                     fmt::format("{} cannot be reached: no door leads outside", in_quotes(target.name)));
    }
    for (const std::uint32_t index : target.alternatives) {
      const Target& other = scenario.targets[index];
      const bool plain = other.kind == TargetKind::Waypoint || other.kind == TargetKind::Exit;
      if (plain && target.kind != TargetKind::Outside && other.surface == target.surface) continue;
      problems.error(target.place,
                     fmt::format("{} is no alternative to {}: both must be waypoints on one surface",
                                 in_quotes(other.name), in_quotes(target.name)));
    }
    if (target.radius > 0) continue;
    problems.warn(target.place,
                  fmt::format("{} has a radius of 0, so nobody can reach it", in_quotes(target.name)));
  }
  for (const Group& group : scenario.groups) {
    const auto exit = std::ranges::find(group.route, TargetKind::Exit,
                                        [&](std::uint32_t target) { return scenario.targets[target].kind; });
    if (exit != group.route.end() && exit + 1 != group.route.end()) {
      problems.warn(group.place, fmt::format("people leave at {}, so the rest of this route is never walked",
                                             in_quotes(scenario.targets[*exit].name)));
    }
    if (group.count > 0 && group.route.empty() && !group.follows && !group.body && !scenario.has_exits() &&
        scenario.changers.empty()) {
      problems.warn(group.place,
                    scenario.surfaces.empty()
                        ? "this group has no route, so it stays where it is"
                        : "this group has no route and no door leads outside, so it stays where it is");
    }
  }
}

void check_changers(const Scenario& scenario, Problems& problems) {
  for (const TargetChanger& changer : scenario.changers) {
    const std::size_t targets = changer.targets.size();
    const std::size_t chances = changer.chances.size();
    const bool one = changer.rule == TargetChanger::Rule::One;
    const std::size_t needed = one || changer.rule == TargetChanger::Rule::Each ? targets : 1;
    if (targets == 0) {
      problems.warn(changer.place, "this target changer names no target, so it changes nothing");
    } else if (chances != 0 && chances != needed && !(one && chances == targets + 1)) {
      problems.error(changer.place, fmt::format("this target changer needs {}, and has {}",
                                                counted(needed, "chance"), chances));
    } else if (!one && std::ranges::any_of(changer.chances, [](double chance) { return chance > 1; })) {
      problems.error(changer.place, "a chance cannot be more than 1");
    }
  }
}

void check_exits(const Scenario& scenario, Problems& problems) {
  std::vector<Segment> segments(scenario.walls.size());
  std::ranges::transform(scenario.walls, segments.begin(), &Wall::segment);
  const SegmentTree walls = tree_of(segments);
  for (const Target& target : scenario.targets) {
    if (target.kind != TargetKind::Exit || !target.area.empty() || !scenario.surfaces.empty()) continue;
    SegmentTree::Nearest nearest{.distance_squared = std::pow(std::max(0.0, target.radius - 0.1), 2)};
    walls.find_nearest(target.centre, nearest);
    if (!nearest.found()) continue;
    problems.warn(
        target.place,
        fmt::format("the wall on line {} runs through the exit {}, so people can leave through that wall",
                    scenario.walls[nearest.id].place.line, in_quotes(target.name)));
  }
}

// An outline that crosses itself has no inside.
void check_surfaces(const Scenario& scenario, Problems& problems) {
  for (const Surface& surface : scenario.surfaces) {
    std::vector<Segment> edges;
    for_each_edge(surface.region.outline, [&](const Segment& edge) { edges.push_back(edge); });
    const SegmentTree tree = tree_of(edges);
    for (const Segment& edge : edges) {
      const auto inside = [](std::optional<double> share) {
        return share && *share > 1e-6 && *share < 1 - 1e-6;
      };
      const auto crosses = [&](const SegmentTree::Item& other) {
        return std::abs(cross(unit(edge.span()), unit(other.segment.span()))) > 1e-6 &&
               inside(intersection(edge, other.segment)) && inside(intersection(other.segment, edge));
      };
      if (!tree.any_near(edge, 0, crosses)) continue;
      problems.error(surface.place,
                     fmt::format("the outline of {} crosses itself between {} and {}",
                                 in_quotes(surface.name), describe(edge.from), describe(edge.to)));
      break;
    }
  }
  if (!scenario.surfaces.empty() && scenario.model == "pedsim" &&
      scenario.parameters_of_run().text("integrator") == "original") {
    problems.error(0, "integrator=original lets people through walls, so it cannot be used in a building");
  }
}

void check_groups(const Scenario& scenario, Problems& problems) {
  const std::vector<Group>& groups = scenario.groups;
  std::vector<std::size_t> reached_from(groups.size(), groups.size());
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const Group& group = groups[index];
    if (group.count == 0) problems.warn(group.place, "this group has nobody in it");
    if (group.schedule.start > scenario.duration.value_or(infinity)) {
      problems.warn(group.place, "this group starts after the end of the run");
    }
    // A group may follow its own first member, who then leads.
    for (std::size_t at = index;
         reached_from[at] == groups.size() && groups[at].follows.value_or(at) != at;) {
      reached_from[at] = index;
      at = *groups[at].follows;
      if (reached_from[at] == index)
        problems.error(groups[at].place, "groups follow each other in a circle, so nobody leads");
    }
  }
}

void check_gauges(const Scenario& scenario, Problems& problems) {
  constexpr double stride = 0.25;  // m; from one measured frame to the next, at a run
  std::unordered_set<std::string> known;
  for (const PlacedGauge& gauge : scenario.gauges) {
    if (known.size() > limits::gauges) return;
    if (!known.insert((gauge.is_line() ? "line." : "area.") + gauge.name).second)
      problems.error(gauge.place, gauge.description() + " is defined twice");
    try {
      gauge.check();
    } catch (const InputError& error) {
      problems.error(gauge.place, error.what());
    }
    if (!gauge.is_line() || gauge.surface == no_surface) continue;
    const auto exit = std::ranges::find_if(scenario.doors, [&](const Door& door) {
      return door.is_exit() && door.sides[0] == gauge.surface &&
             distance(gauge.line(), door.segment.middle()) < stride;
    });
    if (exit == scenario.doors.end()) continue;
    problems.warn(gauge.place,
                  fmt::format("some people will be gone through the exit {0} before they are seen beyond "
                              "this line; move it back, or use the door's own count and flow",
                              in_quotes(exit->name)));
  }
}

void check_pace(const Scenario& scenario, Problems& problems) {
  const double own_step = model_spec(scenario.model).dt;
  if (scenario.time_step() > 5 * own_step && !model_spec(scenario.model).soft_bodies) {
    problems.warn(0, fmt::format("a time step of {} s is too long to trust; {} is made for {} s",
                                 scenario.time_step(), scenario.model, own_step));
  }
  const auto stands = [&](const Group& group) {
    return scenario.parameters_of(group).distribution("desired_speed").high() == 0;
  };
  if (!scenario.groups.empty() && std::ranges::all_of(scenario.groups, stands))
    problems.warn(scenario.groups[0].place, "everybody has a desired speed of 0");
}

}  // namespace

void check_scenario(const Scenario& scenario, Problems& problems) {
  check_size(scenario, problems);
  check_surfaces(scenario, problems);
  check_walls(scenario, problems);
  check_routes(scenario, problems);
  check_changers(scenario, problems);
  check_exits(scenario, problems);
  check_groups(scenario, problems);
  check_bodies(scenario, problems);
  check_gauges(scenario, problems);
  check_tables(scenario, problems);
  check_changes(scenario, problems);
  if (problems.errors() > 0) return;
  check_pace(scenario, problems);
  check_building(scenario, problems);
}

}  // namespace throng
