#include "scenario/check_building.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "scenario/building.h"

namespace throng {
namespace {

constexpr double thickest_wall = 0.6;  // m
constexpr double lowest_storey = 2;    // m

class BuildingCheck {
 public:
  BuildingCheck(const Scenario& scenario, Problems& problems)
      : scenario_(scenario),
        problems_(problems),
        by_bounds_(surfaces_by_bounds(scenario.surfaces)),
        doors_(doors_by_surface(scenario)),
        narrowest_(narrowest_way(scenario)) {}

  void check_door(std::uint32_t index) const {
    const Door& door = scenario_.doors[index];
    const auto warn = [&](const std::string& cause) {
      problems_.warn(door.place, fmt::format("the door {} {}", in_quotes(door.name), cause));
    };
    const Vec2 middle = door.segment.middle();
    const double width = length(door.segment.span());
    const double height = height_of(door.sides[0], middle);
    if (door.leaf && width < narrowest_)
      warn(fmt::format("is {:.2f} m wide, so nobody is sent through it", width));
    if (is_blocked(door, middle)) warn("has an obstacle in its middle, at " + describe(middle));
    if (door.is_exit()) {
      if (const auto behind = surface_behind(door, middle, height))
        warn(
            fmt::format("is an exit, though {} lies just behind it; to join the two, name both, and draw a "
                        "thick wall's doorway as a surface",
                        name_of(*behind)));
      if (const auto below = floor_with_exit_below(door, middle, height))
        warn(fmt::format("is an exit, though it is {:.1f} m above {}", height - height_of(*below, middle),
                         name_of(*below)));
    } else if (const double beyond = height_of(door.sides[1], middle);
               std::abs(beyond - height) > highest_step) {
      warn(fmt::format("joins {} at z = {:.2f} to {} at z = {:.2f}", name_of(door.sides[0]), height,
                       name_of(door.sides[1]), beyond));
    }
    for (const std::uint32_t other : doors_[door.sides[0]]) {
      const Segment& line = scenario_.doors[other].segment;
      if (other < index && distance(line, middle) < 1e-3)
        warn("overlaps the door " + in_quotes(scenario_.doors[other].name));
    }
  }

  void check_surface(std::uint32_t index) const {
    const Surface& surface = scenario_.surfaces[index];
    if (surface.kind != SurfaceKind::Floor && surface.kind != SurfaceKind::Corridor &&
        surface.plane.rise == Vec2{})
      problems_.warn(surface.place, name_of(index) + " has no slope, so people walk on it as on a floor");
    for (const Polygon& hole : surface.region.holes) {
      if (hole.size() >= 3 && !overlap({surface.region.outline}, {hole}))
        problems_.warn(surface.place, fmt::format("the obstacle at {} lies outside {}",
                                                  describe(hole.front()), name_of(index)));
    }
    by_bounds_.for_each_in(bounds_of(surface.region.outline), [&](const SegmentTree::Item& item) {
      const Surface& other = scenario_.surfaces[item.id];
      if (item.id < index && other.plane == surface.plane && overlap(other.region, surface.region))
        problems_.warn(
            surface.place,
            fmt::format("{} overlaps {} at the same height, and people on one do not see those on the other",
                        name_of(index), name_of(item.id)));
    });
  }

  void check_group(const Group& group) const {
    const auto is_under_it = [&](std::uint32_t surface) {
      return scenario_.surfaces[surface].region.contains(group.centre);
    };
    const auto first = std::ranges::find_if(group.surfaces, is_under_it);
    const auto second =
        first == group.surfaces.end() ? first : std::find_if(first + 1, group.surfaces.end(), is_under_it);
    if (group.anywhere || second == group.surfaces.end() ||
        scenario_.surfaces[*first].room == scenario_.surfaces[*second].room ||
        std::abs(height_of(*first, group.centre) - height_of(*second, group.centre)) < lowest_storey)
      return;
    problems_.warn(
        group.place,
        fmt::format("{} is shared out among the floors under it, such as {} and {}; name its surface or room",
                    describe(group), name_of(*first), name_of(*second)));
  }

  void check_stair_speeds() const {
    const auto sets_one = [](const Parameters& given) {
      return given.contains("stair_up_speed") || given.contains("stair_down_speed");
    };
    const auto stair = std::ranges::find_if(scenario_.surfaces, [](const Surface& surface) {
      return surface.kind == SurfaceKind::Stair && surface.plane.rise != Vec2{};
    });
    if (stair == scenario_.surfaces.end() || scenario_.groups.empty() || sets_one(scenario_.parameters) ||
        std::ranges::any_of(scenario_.groups, sets_one, &Group::parameters))
      return;
    problems_.warn(stair->place,
                   "people keep their pace on stairs; set stair_up_speed and stair_down_speed, such as to "
                   "0.6 and 0.7 m/s, or to 0 if that is meant");
  }

  void check_exits() const {
    std::vector<bool> opens(scenario_.doors.size());
    for (const DoorEvent& event : scenario_.door_events) opens[event.door] = opens[event.door] || event.open;
    for (std::size_t index = 0; index < opens.size(); ++index) {
      if (scenario_.doors[index].is_exit() && (scenario_.doors[index].open || opens[index])) return;
    }
    const auto exit = std::ranges::find_if(scenario_.doors, &Door::is_exit);
    if (exit != scenario_.doors.end()) problems_.warn(exit->place, "no exit is ever open");
  }

 private:
  std::string name_of(std::uint32_t surface) const { return in_quotes(scenario_.surfaces[surface].name); }
  double height_of(std::uint32_t surface, Vec2 point) const {
    return scenario_.surfaces[surface].plane.height_at(point);
  }

  bool is_blocked(const Door& door, Vec2 middle) const {
    return std::ranges::any_of(door.sides, [&](std::uint32_t side) {
      if (side == no_surface) return false;
      const Vec2 inside = middle - 2 * drawing_tolerance * door.outward(side);
      return std::ranges::any_of(scenario_.surfaces[side].region.holes,
                                 [&](const Polygon& hole) { return contains(hole, inside); });
    });
  }

  std::optional<std::uint32_t> surface_behind(const Door& exit, Vec2 middle, double height) const {
    const Vec2 point = middle + thickest_wall * exit.outward(exit.sides[0]);
    std::optional<std::uint32_t> found;
    by_bounds_.for_each_in({point, point}, [&](const SegmentTree::Item& item) {
      if (scenario_.surfaces[item.id].region.contains(point) &&
          std::abs(height_of(item.id, middle) - height) <= highest_step)
        found = item.id;
    });
    return found;
  }

  // Over one that has none, as over a platform, the exit is the street's.
  std::optional<std::uint32_t> floor_with_exit_below(const Door& exit, Vec2 middle, double height) const {
    const Vec2 point = middle - thickest_wall * exit.outward(exit.sides[0]);
    const auto is_exit = [this](std::uint32_t door) { return scenario_.doors[door].is_exit(); };
    std::optional<std::uint32_t> found;
    by_bounds_.for_each_in({point, point}, [&](const SegmentTree::Item& item) {
      if (height - height_of(item.id, middle) >= lowest_storey &&
          scenario_.surfaces[item.id].region.contains(point) && std::ranges::any_of(doors_[item.id], is_exit))
        found = item.id;
    });
    return found;
  }

  const Scenario& scenario_;
  Problems& problems_;
  SegmentTree by_bounds_;
  std::vector<std::vector<std::uint32_t>> doors_;
  double narrowest_;
};

}  // namespace

void check_building(const Scenario& scenario, Problems& problems) {
  if (scenario.surfaces.empty()) return;
  const BuildingCheck check(scenario, problems);
  for (std::uint32_t door = 0; door < scenario.doors.size(); ++door) check.check_door(door);
  for (std::uint32_t surface = 0; surface < scenario.surfaces.size(); ++surface) check.check_surface(surface);
  for (const Group& group : scenario.groups) check.check_group(group);
  check.check_stair_speeds();
  check.check_exits();
}

}  // namespace throng
