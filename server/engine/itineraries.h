#pragma once

#include <optional>
#include <vector>

#include "engine/crowd.h"
#include "engine/detours.h"
#include "engine/stays.h"
#include "engine/waiting_line.h"
#include "engine/workers.h"

namespace throng {

enum class Activity {
  Walking,    ///< To the next target of its route.
  Following,  ///< After a leader, for as long as there is one.
  Queueing,
  Waiting,   ///< At a target that it has reached.
  Standing,  ///< Its route is at an end.
};

struct Goal {
  Activity activity;
  const Target* target = nullptr;  ///< Its own or its leader's, if there is one.
  std::uint32_t surface = 0;  ///< These two have no meaning for someone who stands or makes for the outside.
  Vec2 point;
  std::optional<double>
      halt;  ///< m from the point at which to come to a stand, if it is not to be walked through.
  std::span<const Polygon> areas;  ///< If there are any, the point is the nearest way into one.

  /// In a straight line. It is infinite from another surface, and to the outside.
  double distance_from(Vec2 position, std::uint32_t own_surface) const {
    if (!target || target->kind == TargetKind::Outside || own_surface != surface) return infinity;
    return distance(position, end_from(position));
  }

  Vec2 end_from(Vec2 position) const {
    return areas.empty() ? point : entrance(areas, position, [](Vec2) { return true; });
  }

  /// Straight at it. People slow down over the last metre before a halt.
  Vec2 direction_from(Vec2 position) const {
    if (activity == Activity::Standing || activity == Activity::Waiting) return {};
    const Vec2 end = end_from(position);
    const double metres = distance(position, end);
    if (metres == 0) return {};
    return ((halt ? std::clamp(metres - *halt, 0.0, 1.0) : 1) / metres) * (end - position);
  }
};

/// When a goal counts as reached. All three are ways of libpedsim, which its results depend on.
struct TargetRules {
  bool late = false;            ///< By where the agent was before the step's move, not after it.
  bool first_twice = false;     ///< The first target of a route has to be reached twice.
  bool follow_closely = false;  ///< Followers never slow down, and so crowd their leader.
};

/// Where everybody is bound for, and what happens when they get there. How they get there is the router's
/// matter.
class Itineraries {
 public:
  Itineraries(const Scenario& scenario, const Walls& walls, TargetRules rules);

  /// Puts a new person at the start of its group's route.
  void start(Person& person) const { person.leg = rules_.first_twice ? -1 : 0; }

  /// Call it before asking for the goals of a step.
  void find_leaders(const Crowd& crowd);

  Goal goal_of(const Person& person) const;

  /// Null for someone whose route is at an end.
  const Target* target_of(const Person& person) const {
    if (Detours::is_on_one(person)) return detours_.target_of(person);
    const std::vector<std::uint32_t>& route = scenario_.groups[person.group].route;
    const auto leg = static_cast<std::size_t>(std::max(person.leg, 0));
    if (leg < route.size()) return &scenario_.targets[route[leg]];
    return route.empty() && leg == 0 && any_exit_ ? &*any_exit_ : nullptr;
  }

  /// Whether the person just walks to that target, with no leader, queue or wait to think of.
  bool simply_walks_to(const Person& person, const Target& target) const {
    return person.ticket == 0 && !Detours::is_on_one(person) && !scenario_.groups[person.group].follows &&
           target_of(person) == &target && target.kind != TargetKind::Queue;
  }

  /// Sends those who have reached a target on to the next, or marks them as arrived. Returns all who have
  /// arrived, at a target or by having `gone_out`. `on_new_speed` is told of those whom a target has given
  /// one.
  std::span<const Slot> advance(Crowd& crowd, std::span<const Slot> gone_out, double time, Workers& workers,
                                FunctionRef<void(Slot)> on_new_speed);

  /// Between steps: gives someone another route, or takes them out as arrived. Either ends any wait.
  void send(Crowd& crowd, Slot slot, std::vector<std::uint32_t> route);
  void dismiss(Crowd& crowd, Slot slot, double time);

  /// The desired speed that a target has given the person, if one has.
  std::optional<double> speed_of(const Person& person) const { return stays_.speed_of(person); }

  std::int64_t arrivals() const { return arrivals_; }
  double last_arrival() const { return last_arrival_; }

  /// Of who arrived when and where.
  std::uint64_t arrival_hash() const { return arrival_hash_; }

  bool anyone_being_served() const;

  void keep(const State& state, const Crowd& crowd);
  /// For saving: its index in the scenario, with "any exit" after the last. Null for a number that is none.
  std::size_t number_of(const Target& target) const;
  const Target* target_numbered(std::size_t number) const;

 private:
  struct Leader {
    Person person;
    Vec2 position;
  };

  const Leader* leader_of(const Person& person) const;
  std::size_t line_of(const Target& queue) const {
    return line_of_target_[&queue - scenario_.targets.data()];
  }
  const Target* reached(const Crowd& crowd, Slot slot) const;
  void next_leg(Person& person) const;
  void pass(Person& person, const Target& target) const;
  std::span<const Slot> pass_targets(Crowd& crowd, Workers& workers);
  void count_arrival(Crowd& crowd, Slot slot, double time);
  void leave_line(Crowd& crowd, Person& person);
  void serve_queues(Crowd& crowd, double time);
  void hold(Crowd& crowd, double time, FunctionRef<void(Slot)> on_new_speed);
  std::optional<std::uint32_t> first_bound_for(const Crowd& crowd, const Person& asker,
                                               std::uint32_t target) const;

  const Scenario& scenario_;
  TargetRules rules_;
  std::optional<Target> any_exit_;                         // for groups without a route
  std::vector<std::optional<Leader>> leaders_;             // by group; empty if nobody follows
  std::map<std::uint32_t, std::optional<Leader>> chased_;  // by id
  std::vector<std::vector<Polygon>> areas_;                // these two by target, with its alternatives
  std::vector<Box> bounds_;
  ZoneIndex<Target> absorbers_;
  Stays stays_;
  Detours detours_;
  std::vector<WaitingLine> lines_;
  std::vector<std::size_t> line_of_target_;
  SlotList arrived_;  // in this step
  std::int64_t arrivals_ = 0;
  double last_arrival_ = 0;
  std::uint64_t arrival_hash_ = 0;
};

}  // namespace throng
