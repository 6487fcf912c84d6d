#include "scenario/cad/build.h"

#include <fmt/core.h>

#include "base/containers.h"
#include "base/text.h"
#include "geometry/clip.h"
#include "geometry/faces.h"
#include "geometry/walkable_area.h"
#include "scenario/building.h"
#include "scenario/cad/rooms.h"

namespace throng::cad {
namespace {

constexpr double exit_depth = 0.4;         // m, of an exit that is a line and on no edge
constexpr std::size_t most_warnings = 30;  // of one kind

class Builder {
 public:
  Builder(const Sketch& sketch, Scenario& scenario, Problems& problems)
      : sketch_(sketch), scenario_(scenario), problems_(problems), exit_areas_(sketch.exit_areas) {}

  std::vector<std::string> build(double density) && {
    if (sketch_.swings > 0)
      notes_.push_back(fmt::format("Took {} for closed doors.", counted(sketch_.swings, "swing")));
    if (!sketch_.floors.empty()) {
      use_floors();
    } else if (!use_rooms()) {
      use_open_plane();
    }
    by_bounds_ = surfaces_by_bounds(scenario_.surfaces);
    for (const Polygon& obstacle : sketch_.obstacles) add_obstacle(obstacle);
    for (const auto& [from, to] : straightened(sketch_.fittings))
      scenario_.walls.push_back({.segment = {rounded(from), rounded(to)}});
    for (const Polygon& area : exit_areas_) add_exit(area);
    for (const Polygon& area : sketch_.starts) add_group(area, density);
    if (unnumbered_ > 0)
      notes_.push_back(fmt::format("Filled {} without a number at {} people per m2.",
                                   counted(unnumbered_, "start area"), density));
    sum_up();
    return std::move(notes_);
  }

 private:
  // A ring inside an odd number of others is a hole.
  void use_floors() {
    std::vector<Polygon> rings = sketch_.floors;
    std::ranges::stable_sort(rings, std::greater(),
                             [](const Polygon& ring) { return std::abs(signed_area(ring)); });
    std::vector<Segment> edges;
    for (Polygon& ring : rings) {
      for_each_edge(ring, [&](const Segment& edge) { edges.push_back(edge); });
      const auto outer = std::ranges::find_if(scenario_.surfaces, [&](const Surface& surface) {
        return surface.region.contains(ring.front()) &&
               std::ranges::all_of(ring,
                                   [&](Vec2 corner) {
                                     return is_within(surface.region.outline, mending_tolerance, corner);
                                   }) &&
               overlap(surface.region, {ring});
      });
      outer == scenario_.surfaces.end() ? add_room({std::move(ring)}, scenario_)
                                        : outer->region.holes.push_back(std::move(ring));
    }
    for (const Polygon& obstacle : sketch_.obstacles)
      for_each_edge(obstacle, [&](const Segment& edge) { edges.push_back(edge); });
    Mended walls = mend_walls(sketch_.walls);
    const SegmentTree tree = tree_of(edges);
    std::erase_if(walls.lines, [&](const Segment& wall) { return runs_along(tree, wall); });
    std::erase_if(walls.gaps_left, [&](const Segment& gap) {
      return runs_along(tree, {gap.from, gap.from});
    });
    add_walls(straightened(walls.lines), walls);
    by_bounds_ = surfaces_by_bounds(scenario_.surfaces);
    std::vector<Segment> loose;
    for (const Segment& line : straightened(mend_walls(sketch_.doors).lines)) {
      if (length(line.span()) >= narrowest_door && !hang_door(line)) loose.push_back(line);
    }
    warn_of_loose(loose);
    for (const Segment& line : sketch_.exit_lines) {
      if (!hang_door(line)) exit_areas_.push_back(footprint_of(line, exit_depth));
    }
  }

  bool hang_door(const Segment& line) {
    const std::vector<std::uint32_t> sides = surfaces_along(line, scenario_.surfaces, by_bounds_);
    if (sides.empty() || sides.size() > 2) return false;
    add_door({.segment = line, .sides = {sides[0], sides.size() == 2 ? sides[1] : no_surface}});
    return true;
  }

  bool use_rooms() {
    std::vector<Segment> doors = sketch_.doors;
    append(doors, sketch_.exit_lines);
    Rooms rooms = find_rooms(sketch_.walls, doors, false);
    if (sketch_.exit_areas.empty() && sketch_.exit_lines.empty()) {
      if (rooms.leaks || std::ranges::none_of(rooms.doors, &Door::is_exit)) wrap(rooms);
    } else if (rooms.leaks || !can_be_left(rooms)) {
      return false;
    }
    if (rooms.regions.empty()) return false;
    for (Region& region : rooms.regions) add_room(std::move(region), scenario_);
    for (const Door& door : rooms.doors) add_door(door);
    add_walls(rooms.walls, rooms.mending);
    warn_of_loose(rooms.loose_doors);
    const SegmentTree drawn = tree_of(sketch_.exit_lines);
    for (const Door& door : rooms.doors) {
      if (!door.is_exit() && runs_along(drawn, door.segment))
        problems_.warn(0, fmt::format("the exit at {} has rooms on both sides, so it is an inner door",
                                      describe(door.segment.middle())));
    }
    return true;
  }

  void wrap(Rooms& rooms) {
    rooms = find_rooms(sketch_.walls, sketch_.doors, true);
    if (std::ranges::any_of(rooms.doors, &Door::is_exit))
      problems_.warn(
          0, "no layer holds exits, so each opening in the plan's convex outline became one; check them");
  }

  bool can_be_left(const Rooms& rooms) const {
    const auto is_inside = [&](const Polygon& area) {
      return std::ranges::any_of(rooms.regions,
                                 [&](const Region& room) { return room.contains(centroid(area)); });
    };
    return std::ranges::any_of(rooms.doors, &Door::is_exit) ||
           (sketch_.exit_lines.empty() && std::ranges::all_of(sketch_.exit_areas, is_inside));
  }

  void use_open_plane() {
    const Mended walls = mend_walls(sketch_.walls);
    add_walls(straightened(walls.lines), walls);
    for (const Segment& line : sketch_.exit_lines) exit_areas_.push_back(footprint_of(line, exit_depth));
    scenario_.parameters["router"] = "global-shortest";
    problems_.warn(0,
                   "the walls and doors enclose no building with these exits, so they stand on an open "
                   "plane, and people leave wherever an exit is drawn");
  }

  void add_door(Door door) {
    door.name = door.is_exit() ? fmt::format("exit {}", ++exits_) : fmt::format("door {}", ++inner_doors_);
    scenario_.doors.push_back(std::move(door));
  }

  void add_walls(const std::vector<Segment>& walls, const Mended& mending) {
    for (const Segment& wall : walls) scenario_.walls.push_back({.segment = wall});
    if (mending.gaps_closed + mending.doubles_dropped > 0) {
      notes_.push_back(fmt::format("Mended {} of up to 1 cm and {}.", counted(mending.gaps_closed, "gap"),
                                   counted(mending.doubles_dropped, "doubled line")));
    }
    warn_of_each(mending.gaps_left, "such gap", [](const Segment& gap) {
      return fmt::format("a gap of {:.1f} cm at {} is left open", 100 * length(gap.span()),
                         describe(gap.middle()));
    });
  }

  void warn_of_loose(const std::vector<Segment>& doors) {
    warn_of_each(doors, "such door", [](const Segment& door) {
      return fmt::format("the door at {} is on the edge of no room, and is left out",
                         describe(door.middle()));
    });
  }

  void warn_of_each(const std::vector<Segment>& lines, std::string_view noun,
                    FunctionRef<std::string(const Segment&)> cause) {
    for (std::size_t i = 0; i < std::min(lines.size(), most_warnings); ++i)
      problems_.warn(0, cause(lines[i]));
    if (lines.size() > most_warnings)
      problems_.warn(0, "not listed: " + counted(lines.size() - most_warnings, noun));
  }

  std::vector<std::uint32_t> surfaces_under(const Polygon& area) const {
    std::vector<std::uint32_t> under;
    by_bounds_.for_each_in(bounds_of(area), [&](const SegmentTree::Item& item) {
      const Polygon& outline = scenario_.surfaces[item.id].region.outline;
      if (contains(outline, centroid(area)) || overlap({outline}, {area})) under.push_back(item.id);
    });
    std::ranges::sort(under);
    return under;
  }

  void add_obstacle(const Polygon& obstacle) {
    const std::vector<std::uint32_t> under = surfaces_under(obstacle);
    for (const std::uint32_t surface : under) scenario_.surfaces[surface].region.holes.push_back(obstacle);
    if (under.empty())
      for_each_edge(obstacle, [&](const Segment& edge) { scenario_.walls.push_back({.segment = edge}); });
  }

  // One that straddles the edge of a floor counts with the part that is on it.
  void add_exit(const Polygon& area) {
    Target exit{.name = fmt::format("exit {}", ++exits_), .kind = TargetKind::Exit, .area = area};
    for (const std::uint32_t surface : surfaces_under(area)) {
      const Region floor{scenario_.surfaces[surface].region.outline};
      if (exit.surface != no_surface && !floor.contains(centroid(area))) continue;
      const std::vector<Region> parts =
          floor.contains(centroid(area)) ? std::vector{Region{area}} : intersection(floor, {area});
      if (parts.empty()) continue;
      exit.surface = surface;
      exit.area = std::ranges::max(parts, {}, area_of).outline;
    }
    std::ranges::transform(exit.area, exit.area.begin(), rounded);
    exit.centre = centroid(exit.area);
    if (exit.surface != no_surface && scenario_.has_exits())
      problems_.warn(
          0, fmt::format("people leave at the exit area at {}, inside the building, and not by its doors",
                         describe(exit.centre)));
    scenario_.targets.push_back(std::move(exit));
  }

  void add_group(const Polygon& area, double density) {
    Group group{.name = fmt::format("group {}", scenario_.groups.size() + 1),
                .count = std::max<std::int64_t>(
                    1, std::llround(std::min(density * std::abs(signed_area(area)), 1e9)))};
    group.set_area(area);
    const auto written = std::ranges::find_if(sketch_.head_counts, [&](const HeadCount& count) {
      return group.box().contains(count.at) && contains(area, count.at);
    });
    if (written != sketch_.head_counts.end()) group.count = written->people;
    unnumbered_ += written == sketch_.head_counts.end() ? 1 : 0;
    if (const std::optional<std::uint32_t> exit = exit_for(group)) group.route = {*exit};
    scenario_.groups.push_back(std::move(group));
  }

  std::optional<std::uint32_t> exit_for(const Group& group) {
    std::vector<Target>& exits = scenario_.targets;
    const auto nearest_to = [&](Vec2 point) {
      const auto way = [&](const Target& exit) {
        return contains(exit.area, point) ? 0 : distance(closest_point(exit.area, point), point);
      };
      return static_cast<std::uint32_t>(std::ranges::min_element(exits, {}, way) - exits.begin());
    };
    if (exits.empty()) return std::nullopt;
    for (const auto& [from, to] : sketch_.routes) {
      if (contains(group.area, from) != contains(group.area, to))
        return nearest_to(contains(group.area, from) ? to : from);
    }
    const auto beside_first = [&](const Target& exit) { return exit.surface == exits[0].surface; };
    const bool outside = !scenario_.surfaces.empty() && exits[0].surface == no_surface;
    if (!sketch_.routes.empty() || outside || !std::ranges::all_of(exits, beside_first))
      return nearest_to(group.centre);
    for (auto other = static_cast<std::uint32_t>(exits[0].alternatives.size() + 1); other < exits.size();
         ++other)
      exits[0].alternatives.push_back(other);
    return 0;
  }

  void sum_up() {
    std::size_t people = 0;
    for (const Group& group : scenario_.groups) people += group.count;
    notes_.push_back(fmt::format("It has {}, {}, {}, {}, {} and {}.",
                                 counted(scenario_.surfaces.size(), "room"),
                                 counted(inner_doors_, "inner door"), counted(exits_, "exit"),
                                 counted(sketch_.obstacles.size(), "obstacle"),
                                 counted(scenario_.walls.size(), "free wall"), counted(people, "agent")));
  }

  const Sketch& sketch_;
  Scenario& scenario_;
  Problems& problems_;
  std::vector<Polygon> exit_areas_;
  SegmentTree by_bounds_;
  std::size_t unnumbered_ = 0;
  std::size_t exits_ = 0;
  std::size_t inner_doors_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> build(const Sketch& sketch, double density, Scenario& scenario, Problems& problems) {
  return Builder(sketch, scenario, problems).build(density);
}

void add_room(Region region, Scenario& scenario) {
  const auto index = static_cast<std::uint32_t>(scenario.rooms.size());
  scenario.rooms.push_back({fmt::format("room {}", index + 1)});
  scenario.surfaces.push_back(
      {.name = scenario.rooms.back().name, .room = index, .region = std::move(region)});
}

}  // namespace throng::cad
