#include "engine/wall_motions.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/state.h"
#include "base/text.h"
#include "engine/schedule.h"

namespace throng {
namespace {

constexpr double stride = 0.05;  // m; over so short a move, a turning wall acts as one that shifts
constexpr double max_strides = 200;
constexpr double patience = 1;  // s

}  // namespace

Vec2 WallMotions::Motion::moved(Vec2 point, double share) const {
  if (plan.turn_degrees == 0) return point + share * plan.shift;
  return rotated(point, pivot.value_or(point), share * radians(plan.turn_degrees));
}

WallMotions::WallMotions(const Scenario& scenario, Walls& walls, Guard& guard)
    : walls_(walls), guard_(guard), step_start_(walls.movable()), step_end_(walls.movable()) {
  for (std::uint32_t place = 0; place < walls.movable().size(); ++place) {
    places_[scenario.walls[walls.movable()[place].id].name].push_back(place);
  }
  for (const WallMotion& plan : scenario.wall_motions) {
    if (places_.contains(plan.wall)) motions_.push_back({plan, places_[plan.wall], plan.pivot});
  }
  std::ranges::stable_sort(motions_, {}, [](const Motion& motion) { return motion.plan.start; });
}

void WallMotions::improvise(const WallMotion& plan) {
  if (!places_.contains(plan.wall)) {
    std::vector<std::string> names(places_.size());
    std::ranges::transform(places_, names.begin(), [](const auto& entry) { return entry.first; });
    const std::string hint = suggestion(plan.wall, names);
    throw InputError(fmt::format("no wall that can move is called {}{}", in_quotes(plan.wall),
                                 hint.empty() ? "; a file's walls need Scenario::let_move" : hint));
  }
  std::erase_if(motions_, [](const Motion& motion) { return motion.done >= 1; });
  const auto later = std::ranges::upper_bound(motions_, plan.start, {},
                                              [](const Motion& motion) { return motion.plan.start; });
  motions_.insert(later, {plan, places_[plan.wall], plan.pivot});
}

void WallMotions::advance(double time, double dt, Crowd& crowd, std::vector<std::string>& warnings) {
  const auto for_each_under_way = [&](bool jumps, const auto& act) {
    for (Motion& motion : motions_) {
      if (!has_come(motion.plan.start, time)) break;
      if (motion.done >= 1 || (motion.plan.duration == 0) != jumps) continue;
      if (!motion.pivot) motion.pivot = walls_.movable()[motion.places.front()].segment.from;
      act(motion);
    }
  };

  step_start_ = walls_.movable();
  for_each_under_way(false, [&](Motion& motion) {
    const double seconds = std::clamp(time - motion.plan.start, 0.0, dt);
    const double share = seconds / motion.plan.duration;
    const bool moved = sweep(motion, motion.done + share > 1 - 1e-9 ? 1 - motion.done : share, crowd);
    motion.waiting_since = moved ? std::nullopt : std::optional(motion.waiting_since.value_or(time));
    if (time - motion.waiting_since.value_or(time) >= patience && !std::exchange(motion.told, true)) {
      warnings.push_back(fmt::format("at {:.6g} s, the obstacle {} is held up by someone whom it would crush",
                                     time, in_quotes(motion.plan.wall)));
    }
  });
  step_end_ = walls_.movable();
  for_each_under_way(true, [&](Motion& motion) {
    walls_.move(motion.places, [&](Vec2 point) { return motion.moved(point, 1); });
    motion.done = 1;
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      crowd.position[slot] = off_the_walls(walls_.on(crowd.person[slot].surface), crowd.position[slot]);
    }
  });
}

// False if the walls had to wait.
bool WallMotions::sweep(Motion& motion, double share, Crowd& crowd) {
  Box bounds;
  double travel = 0;
  for (const std::uint32_t place : motion.places) {
    const Segment& wall = walls_.movable()[place].segment;
    bounds.add(wall.bounds());
    const Vec2 pivot = motion.pivot.value_or(wall.from);
    const double arm = std::max(distance(pivot, wall.from), distance(pivot, wall.to));
    travel = std::max(
        travel, share * (length(motion.plan.shift) + arm * std::abs(radians(motion.plan.turn_degrees))));
  }
  near_.clear();
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    const bool near = bounds.grown(travel + person.radius).contains(crowd.position[slot]);
    if (near) near_.push_back(slot);
  }

  const double goal = motion.done + share;
  const int strides = static_cast<int>(std::clamp(std::ceil(travel / stride), 1.0, max_strides));
  for (int i = 0; i < strides; ++i) {
    if (!push_aside(motion, share / strides, crowd)) return false;
    for (const Push& push : pushes_) {
      guard_.walk(crowd, push.slot, {crowd.position[push.slot], push.to});
      crowd.person[push.slot].clearance = 0;
    }
    walls_.move(motion.places, [&](Vec2 point) { return motion.moved(point, share / strides); });
    motion.done += share / strides;
  }
  motion.done = goal > 1 - 1e-12 ? 1 : goal;
  return true;
}

// Lists the pushes that make room for the walls' next stride. False if someone cannot give way.
bool WallMotions::push_aside(const Motion& motion, double share, const Crowd& crowd) {
  pushes_.clear();
  for (const Slot slot : near_) {
    const Vec2 start = crowd.position[slot];
    const Person& person = crowd.person[slot];
    if (person.presence == Presence::Arrived || !walls_.stands_on(motion.places.front(), person.surface))
      continue;
    const double radius = guard_.berth_of(person);
    Vec2 position = start;

    // How far the body is in front of the moved wall, measured on the side where it started.
    const auto gap_to = [&](const Segment& wall, Vec2& normal) {
      const Segment next{motion.moved(wall.from, share), motion.moved(wall.to, share)};
      normal = unit(start - closest_point(wall, start));
      const Vec2 offset = position - closest_point(next, position);
      const double travel = std::max(distance(wall.from, next.from), distance(wall.to, next.to));
      return length(offset) > radius + travel ? infinity : dot(offset, normal);
    };
    Vec2 normal;
    for (const std::uint32_t place : motion.places) {
      const double gap = gap_to(walls_.movable()[place].segment, normal);
      if (gap < radius)
        position = slide(walls_.on(person.surface), {position, position + (radius - gap) * normal}, radius);
    }
    for (const std::uint32_t place : motion.places) {
      const Segment& wall = walls_.movable()[place].segment;
      if (gap_to(wall, normal) < std::min(radius / 2, 0.999 * distance(wall, start))) return false;
    }
    if (position != start) pushes_.push_back({slot, position});
  }
  return true;
}

bool WallMotions::due() const {
  return std::ranges::any_of(motions_,
                             [](const Motion& motion) { return motion.done < 1 && !motion.waiting_since; });
}

Segment WallMotions::during_step(std::size_t place, double share) const {
  if (share >= 1) return walls_.movable()[place].segment;
  const Segment& from = step_start_[place].segment;
  const Segment& to = step_end_[place].segment;
  return {lerp(from.from, to.from, share), lerp(from.to, to.to, share)};
}

void WallMotions::keep(const State& state) {
  const std::size_t count = motions_.size();
  state.keep_each("motions", motions_,
                  [](Motion& m) { return std::tie(m.pivot, m.done, m.waiting_since, m.told); });
  State::require(motions_.size() == count);
  std::vector<Walls::Item> now = walls_.movable();
  for (const auto& [name, walls] :
       {std::pair("now", &now), {"step_start", &step_start_}, {"step_end", &step_end_}}) {
    state.keep_each(name, *walls,
                    [](Walls::Item& wall) { return std::tie(wall.segment.from, wall.segment.to); });
    State::require(walls->size() == walls_.movable().size());
  }
  if (state.restoring()) walls_.put_movable(std::move(now));
}

}  // namespace throng
