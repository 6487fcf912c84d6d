#include "routing/navigation.h"

#include <algorithm>
#include <queue>
#include <unordered_set>

#include "base/text.h"
#include "engine/walls.h"
#include "scenario/building.h"

namespace throng {
namespace {

constexpr double shunned_cost = 1e6;
constexpr double outdoor_weight =
    1000;  // so that the exit nearest to a goal outside wins, however far it is indoors
constexpr double room_weight = 2;  // against a corridor, for those who prefer one

}  // namespace

Navigation::Navigation(const Scenario& scenario, double min_gap, FieldStore* store)
    : scenario_(scenario),
      min_gap_(min_gap),
      doors_(doors_by_surface(scenario)),
      guides_(scenario.surface_count()),
      walls_(scenario.surface_count()),
      has_inner_walls_(scenario.surface_count()),
      store_(store ? *store : own_store_),
      graphs_(scenario.surface_count()),
      door_fields_(scenario.doors.size()) {
  store_.begin_run();
  const ParameterView parameters = scenario.parameters_of_run();
  aim_ = {static_cast<DoorAim::Mode>(
              parse_choice(parameters.text("door_aim"), {"nearest", "middle", "straight"})),
          parameters.number("door_margin")};
  for (const Guide& guide : scenario.guides) {
    if (guide.segment.from != guide.segment.to)
      guides_[guide.surface == no_surface ? 0 : guide.surface].push_back(guide.segment);
  }

  // A wall that moves is taken for a gate: people head through it, and wait while it is in the way.
  const std::unordered_set<std::string> moving = moving_names(scenario);
  for_each_wall_on_surface(scenario, [&](std::uint32_t surface, std::uint32_t id, const Wall& wall) {
    if (moving.contains(wall.name)) return;
    walls_[surface].push_back(wall.segment);
    if (id < scenario.walls.size()) has_inner_walls_[surface] = true;
  });
  floor_fields_.emplace(scenario, walls_);
}

// Corners serve to choose doors, and to lead people off an open plane's lattice.
bool Navigation::needs_no_corners(std::uint32_t surface) const {
  return floor_fields_->cover(surface) && !scenario_.surfaces.empty() && doors_[surface].empty();
}

const CornerGraph& Navigation::graph(std::uint32_t surface) {
  if (graphs_[surface]) return *graphs_[surface];
  const Region* region = scenario_.surfaces.empty() ? nullptr : &scenario_.surfaces[surface].region;
  if (needs_no_corners(surface) || (!has_inner_walls_[surface] && (!region || region->convex())))
    return *(graphs_[surface] = &store_.open_graph());
  std::vector<Segment> doors;
  for (const std::uint32_t door : doors_[surface]) doors.push_back(scenario_.doors[door].seen_from(surface));
  return *(graphs_[surface] = &store_.graph(std::move(walls_[surface]), doors, region, min_gap_));
}

std::uint32_t Navigation::add_field(std::uint32_t surface, const Destination& destination) {
  fields_.push_back(&store_.field(graph(surface), destination, aim_));
  floor_fields_->add(surface, destination);
  return static_cast<std::uint32_t>(fields_.size() - 1);
}

std::uint32_t Navigation::field_to_door(std::uint32_t surface, std::uint32_t index) {
  const Door& door = scenario_.doors[index];
  std::optional<std::uint32_t>& known = door_fields_[index][door.side_of(surface)];
  if (!known) known = add_field(surface, {door.segment, door.outward(surface)});
  return *known;
}

std::uint32_t Navigation::field_to_target(const Target& target) {
  const auto [known, added] = target_fields_.try_emplace(&target);
  const double radius = target.kind == TargetKind::Queue ? 0.1 : target.radius;
  if (added)
    known->second = add_field(target.surface_index(),
                              {{target.centre, target.centre}, {}, radius, scenario_.areas_of(target)});
  return known->second;
}

// Plans go by the middles of doors. Who crosses a wide one elsewhere must not find that turning back is
// shorter.
double Navigation::least_way_to_door(Vec2 point, std::uint32_t index) const {
  const Door& door = scenario_.doors[index];
  return door.is_exit() ? distance(door.segment, point) : distance(door.segment.middle(), point);
}

double Navigation::way_to_door(std::uint32_t surface, Vec2 point, std::uint32_t door) {
  const std::optional<Field::Way> way = field(field_to_door(surface, door)).way_from(point);
  return way ? std::max(way->length, least_way_to_door(point, door)) : infinity;
}

double Navigation::way_to_target(Vec2 point, const Target& target) {
  const std::uint32_t index = field_to_target(target);
  if (needs_no_corners(target.surface_index())) {
    floor_fields_->prepare(index);
    return std::max(0.0, floor_field(index)->at(point));
  }
  const std::optional<Field::Way> way = field(index).way_from(point);
  return way ? way->length : infinity;
}

double Navigation::weight(const Trip& trip, std::uint32_t surface) const {
  return trip.prefers_corridors && scenario_.surfaces[surface].kind == SurfaceKind::Floor ? room_weight : 1;
}

bool Navigation::may_leave(std::uint32_t surface, std::uint32_t index) const {
  const Door& door = scenario_.doors[index];
  const auto leads_on = [&](std::uint32_t on, Vec2 way) {
    if (on == no_surface) return true;
    const Surface& escalator = scenario_.surfaces[on];
    const double climb = dot(escalator.plane.rise, way);
    return !(escalator.kind == SurfaceKind::EscalatorUp && climb < -1e-6) &&
           !(escalator.kind == SurfaceKind::EscalatorDown && climb > 1e-6);
  };
  if (door.leaf && length(door.segment.span()) < min_gap_) return false;
  return leads_on(surface, door.outward(surface)) && leads_on(door.beyond(surface), door.outward(surface));
}

std::vector<std::pair<std::uint32_t, double>> Navigation::exit_costs(const Target& target) const {
  std::vector<std::pair<std::uint32_t, double>> costs;
  double least = infinity;
  for (std::uint32_t index = 0; index < scenario_.doors.size(); ++index) {
    if (!scenario_.doors[index].is_exit()) continue;
    double metres = target.area.empty() ? 0 : infinity;
    for_each_edge(target.area, [&](const Segment& edge) {
      metres = std::min(metres, distance(edge, scenario_.doors[index].segment.middle()));
    });
    costs.emplace_back(index, metres);
    least = std::min(least, metres);
  }
  for (auto& [door, cost] : costs) cost = outdoor_weight * std::min(cost - least, 500.0);
  return costs;
}

const Navigation::Plan& Navigation::plan(const Trip& trip) {
  const auto known = plans_.find(trip);
  return known != plans_.end() ? known->second : plans_.emplace(trip, make_plan(trip)).first->second;
}

// Dijkstra's algorithm, backwards from the target. A node is a door with the side that one leaves by it.
Navigation::Plan Navigation::make_plan(const Trip& trip) {
  Plan plan(scenario_.doors.size(), {infinity, infinity});
  using Entry = std::tuple<double, std::uint32_t, std::uint32_t>;  // cost, door, surface left
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto offer = [&](std::uint32_t index, std::uint32_t left, double least,
                         FunctionRef<double()> cost_beyond) {
    const Door& door = scenario_.doors[index];
    const double toll =
        trip.toll(index) + (!door.is_exit() && door.beyond(left) == trip.shunned ? shunned_cost : 0);
    double& best = plan[index][door.side_of(left)];
    if (least + toll >= best || !may_leave(left, index)) return;
    if (const double cost = cost_beyond() + toll; cost < best) open.emplace(best = cost, index, left);
  };
  const auto for_each_entrance = [&](std::uint32_t surface,
                                     FunctionRef<void(std::uint32_t, std::uint32_t, Vec2)> visit) {
    for (const std::uint32_t index : doors_[surface]) {
      const Door& door = scenario_.doors[index];
      if (!door.is_exit())
        visit(index, door.beyond(surface), door.segment.middle() - 0.01 * door.outward(surface));
    }
  };

  const Target& target = *trip.target;
  if (target.kind == TargetKind::Outside) {
    for (const auto& exit : exit_costs(target))
      offer(exit.first, scenario_.doors[exit.first].sides[0], 0, [&] { return exit.second; });
  } else if (!scenario_.surfaces.empty()) {
    for_each_entrance(target.surface, [&](std::uint32_t door, std::uint32_t left, Vec2 point) {
      offer(door, left, 0, [&] { return weight(trip, target.surface) * way_to_target(point, target); });
    });
  }
  while (!open.empty()) {
    const auto [cost, onward, surface] = open.top();
    open.pop();
    if (cost > plan[onward][scenario_.doors[onward].side_of(surface)]) continue;
    const double per_metre = weight(trip, surface);
    for_each_entrance(surface, [&, cost = cost, onward = onward, surface = surface](
                                   std::uint32_t door, std::uint32_t left, Vec2 point) {
      if (door == onward) return;
      offer(door, left, cost + per_metre * least_way_to_door(point, onward),
            [&] { return cost + per_metre * way_to_door(surface, point, onward); });
    });
  }
  return plan;
}

}  // namespace throng
