#include "scenario/building.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "geometry/outline.h"
#include "scenario/catalogue.h"

namespace throng {
namespace {

/// How a door lies on the edge of a surface.
struct Fit {
  double length = 0;  // m of the door along the edge
  double left = 0;    // of these, with the surface on the door's left
};

Fit fit_of(const Segment& door, const Region& region) {
  Fit fit;
  region.for_each_edge([&](const Segment& edge) {
    if (!edge.bounds().overlaps(door.bounds().grown(drawing_tolerance))) return;
    const Range stretch = shared_stretch(edge, door, drawing_tolerance);
    if (stretch.min > stretch.max) return;
    const double metres = (stretch.max - stretch.min) * length(edge.span());
    const Vec2 middle = lerp(edge.from, edge.to, (stretch.min + stretch.max) / 2);
    fit.length += metres;
    if (region.contains(middle + 1e-3 * left_of(unit(door.span())))) fit.left += metres;
  });
  return fit;
}

bool lies_on(const Segment& door, const Fit& fit) {
  return fit.length > 0 && fit.length >= length(door.span()) - 2.2 * drawing_tolerance;
}

class Settler {
 public:
  Settler(Scenario& scenario, Problems& problems)
      : scenario_(scenario), problems_(problems), by_bounds_(surfaces_by_bounds(scenario.surfaces)) {}

  void settle(Door& door) {
    if (length(door.segment.span()) < drawing_tolerance) return error(door, "has no width");
    if (door.sides[0] == no_surface) std::swap(door.sides[0], door.sides[1]);
    if (door.sides[0] == no_surface && !find_sides(door)) return;
    if (door.sides[0] == door.sides[1]) return error(door, "leads from a surface to itself");

    std::array<bool, 2> on_the_left{};
    for (std::size_t side = 0; side < 2 && door.sides[side] != no_surface; ++side) {
      const Surface& surface = scenario_.surfaces[door.sides[side]];
      const Fit fit = fit_of(door.segment, surface.region);
      if (!lies_on(door.segment, fit)) {
        return error(door, fmt::format("is attached to nothing: it is not on the edge of {}",
                                       in_quotes(surface.name)));
      }
      on_the_left[side] = fit.left > fit.length / 2;
    }
    if (!door.is_exit() && on_the_left[0] == on_the_left[1])
      return error(door, "has both its surfaces on one side");
    if (!on_the_left[0]) std::swap(door.segment.from, door.segment.to);
  }

  void settle(Target& target) {
    if (target.kind == TargetKind::Outside) return;
    const bool may_be_outside = target.kind == TargetKind::Exit && !target.area.empty();
    if (may_be_outside && target.surface == no_surface && surfaces_at(target.centre).empty()) {
      target.kind = TargetKind::Outside;
      return;
    }
    settle_on_one(target.surface, target.centre, target.place,
                  fmt::format("the target {}", in_quotes(target.name)));
  }

  void settle(Guide& guide) {
    settle_on_one(guide.surface, guide.segment.middle(), guide.place, "this navigation line");
  }

  template <class Zone>
  void settle(Zone& zone, const char* what) {
    settle_on_one(zone.surface, centroid(zone.area), zone.place, what);
  }

  // Its middle may lie on a door or in a pillar, so other places are tried too.
  void settle(PlacedGauge& gauge) {
    if (gauge.surface != no_surface) return;
    std::vector<std::uint32_t> under;
    for (const Vec2 point : gauge.probes()) {
      if (under.empty()) under = surfaces_at(point);
    }
    if (is_one(under, centroid(gauge.corners), gauge.place, gauge.description(), false))
      gauge.surface = under.front();
  }

  void settle(Group& group) {
    if (group.count == 0) return;
    if (group.anywhere) {
      if (group.surfaces.empty())
        problems_.error(group.place, "this group needs x and y, a room or a surface");
      return;
    }
    if (group.size != Vec2{}) {
      if (!group.surfaces.empty()) return;
      by_bounds_.for_each_in(group.box(),
                             [&](const SegmentTree::Item& item) { group.surfaces.push_back(item.id); });
      std::ranges::sort(group.surfaces);
      if (group.surfaces.empty()) problems_.error(group.place, "this group lies outside all surfaces");
      return;
    }
    std::vector<std::uint32_t> under = surfaces_at(group.centre);
    if (!group.surfaces.empty()) {
      std::erase_if(under,
                    [&](std::uint32_t surface) { return std::ranges::count(group.surfaces, surface) == 0; });
    }
    if (is_one(under, group.centre, group.place, "this group's start", !group.surfaces.empty()))
      group.surfaces = under;
  }

 private:
  void error(const Door& door, const std::string& cause) {
    problems_.error(door.place, fmt::format("the door {} from {} to {} {}", in_quotes(door.name),
                                            describe(door.segment.from), describe(door.segment.to), cause));
  }

  bool find_sides(Door& door) {
    const std::vector<std::uint32_t> touching = surfaces_along(door.segment, scenario_.surfaces, by_bounds_);
    if (touching.empty()) error(door, "is attached to nothing: it is on the edge of no surface");
    if (touching.size() > 2) error(door, "is on the edge of several surfaces; say which with from and to");
    if (touching.empty() || touching.size() > 2) return false;
    std::ranges::copy(touching, door.sides.begin());
    return true;
  }

  std::vector<std::uint32_t> surfaces_at(Vec2 point) const {
    std::vector<std::uint32_t> found;
    by_bounds_.for_each_in({point, point}, [&](const SegmentTree::Item& item) {
      if (scenario_.surfaces[item.id].region.contains(point)) found.push_back(item.id);
    });
    return found;
  }

  bool is_one(const std::vector<std::uint32_t>& under, Vec2 point, Place place, const std::string& what,
              bool named) {
    if (under.size() == 1) return true;
    const char* cause = !under.empty() ? "is on several floors; name its surface"
                        : named        ? "is not on the surface that it names"
                                       : "is on no surface";
    problems_.error(place, fmt::format("{} at {} {}", what, describe(point), cause));
    return false;
  }

  void settle_on_one(std::uint32_t& surface, Vec2 point, Place place, const std::string& what) {
    if (surface != no_surface) return;
    const std::vector<std::uint32_t> under = surfaces_at(point);
    if (is_one(under, point, place, what, false)) surface = under.front();
  }

  Scenario& scenario_;
  Problems& problems_;
  SegmentTree by_bounds_;
};

void add_walls_of(const Segment& edge, const SegmentTree& doors, std::uint32_t surface, Place place,
                  std::vector<Wall>& walls) {
  std::vector<Range> openings = {{1, 1}};
  doors.for_each_in(edge.bounds().grown(drawing_tolerance), [&](const SegmentTree::Item& door) {
    const Range stretch = shared_stretch(edge, door.segment, drawing_tolerance);
    if (stretch.min <= stretch.max) openings.push_back(stretch);
  });
  std::ranges::sort(openings, {}, &Range::min);
  double from = 0;
  for (const Range opening : openings) {
    if ((opening.min - from) * length(edge.span()) > 1e-6) {
      const Vec2 start = from == 0 ? edge.from : lerp(edge.from, edge.to, from);
      walls.push_back(
          {.segment = {start, lerp(edge.from, edge.to, opening.min)}, .surface = surface, .place = place});
    }
    from = std::max(from, opening.max);
  }
}

}  // namespace

std::vector<std::vector<std::uint32_t>> doors_by_surface(const Scenario& scenario) {
  std::vector<std::vector<std::uint32_t>> doors(scenario.surface_count());
  for (std::uint32_t door = 0; door < scenario.doors.size(); ++door) {
    for (const std::uint32_t surface : scenario.doors[door].sides) {
      if (surface != no_surface) doors[surface].push_back(door);
    }
  }
  return doors;
}

std::vector<std::uint32_t> surfaces_along(const Segment& door, const std::vector<Surface>& surfaces,
                                          const SegmentTree& by_bounds) {
  std::vector<std::uint32_t> touching;
  by_bounds.for_each_in(door.bounds().grown(drawing_tolerance), [&](const SegmentTree::Item& item) {
    if (lies_on(door, fit_of(door, surfaces[item.id].region))) touching.push_back(item.id);
  });
  std::ranges::sort(touching);
  return touching;
}

bool is_storeyed(const Scenario& scenario) {
  return std::ranges::any_of(
      scenario.surfaces, [&](const Surface& surface) { return surface.plane != scenario.surfaces[0].plane; });
}

Range heights_of(const Surface& surface) {
  return surface.plane.heights_over(surface.region.outline);
}

std::vector<Wall> all_walls(const Scenario& scenario) {
  std::vector<Wall> walls = scenario.walls;
  const auto doors = doors_by_surface(scenario);
  for (std::uint32_t index = 0; index < scenario.surfaces.size(); ++index) {
    const Surface& surface = scenario.surfaces[index];
    std::vector<Segment> lines;
    for (const std::uint32_t door : doors[index]) lines.push_back(scenario.doors[door].segment);
    const SegmentTree tree = tree_of(lines);
    surface.region.for_each_edge(
        [&](const Segment& edge) { add_walls_of(edge, tree, index, surface.place, walls); });
  }
  return walls;
}

void settle_building(Scenario& scenario, Problems& problems) {
  if (scenario.surfaces.empty()) {
    for (const Door& door : scenario.doors)
      problems.error(door.place, "a door needs a surface to be on the edge of");
    for (const Group& group : scenario.groups) {
      if (group.anywhere) problems.error(group.place, "this group needs x and y");
    }
    return;
  }
  Settler settler(scenario, problems);
  for (Door& door : scenario.doors) settler.settle(door);
  for (Target& target : scenario.targets) settler.settle(target);
  for (Guide& guide : scenario.guides) settler.settle(guide);
  for (TargetChanger& changer : scenario.changers) settler.settle(changer, "this target changer");
  for (Treads& treads : scenario.treads) settler.settle(treads, "this stair");
  for (PlacedGauge& gauge : scenario.gauges) settler.settle(gauge);
  for (Group& group : scenario.groups) settler.settle(group);
}

std::uint32_t surface_near(const Scenario& scenario, Vec2 point, std::optional<double> z) {
  constexpr double half_a_storey = 1.5;  // m
  std::pair<double, std::uint32_t> best{infinity, 0};
  for (std::uint32_t index = 0; index < scenario.surfaces.size(); ++index) {
    const Surface& surface = scenario.surfaces[index];
    const double height = surface.plane.height_at(point);
    if (surface.region.contains(point)) best = std::min(best, {z ? std::abs(height - *z) : height, index});
  }
  if (scenario.surfaces.empty() || (z ? best.first <= half_a_storey : best.first < infinity))
    return best.second;
  throw InputError(describe(point) + " is on no surface" +
                   (z ? fmt::format(" near a height of {} m", *z) : ""));
}

double narrowest_way(const Scenario& scenario) {
  constexpr double least = 0.25;  // m
  const double turned_sideways = model_spec(scenario.model).rigid_bodies ? 0.85 : 0.9;
  double radius = infinity;
  for (const Group& group : scenario.groups)
    radius = std::min(radius, scenario.parameters_of(group).distribution("radius").high());
  return scenario.groups.empty() ? least : std::max(least, turned_sideways * 2 * radius);
}

std::string describe(Vec2 point) {
  const auto rounded = [](double metres) { return std::round(metres * 1000) / 1000 + 0.0; };
  return fmt::format("({}, {})", rounded(point.x), rounded(point.y));
}

}  // namespace throng
