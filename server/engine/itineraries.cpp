#include "engine/itineraries.h"

#include <algorithm>

#include "base/state.h"
#include "engine/state_hash.h"

namespace throng {
namespace {

// A long step may pass through a small disc without ending in it.
bool enters(const Target& target, const Segment& path) {
  if (!target.area.empty()) return is_within(target.area, target.reach, path.to);
  return length_squared(closest_point(path, target.centre) - target.centre) < target.radius * target.radius;
}

Box reach_of(const Target& target) {
  return target.area.empty() ? Box::around(target.centre, target.radius)
                             : bounds_of(target.area).grown(target.reach);
}

}  // namespace

Itineraries::Itineraries(const Scenario& scenario, const Walls& walls, TargetRules rules)
    : scenario_(scenario),
      rules_(rules),
      absorbers_(
          scenario.targets,
          [](const Target& target) { return target.for_all ? std::optional(target.reach) : std::nullopt; }),
      stays_(scenario),
      detours_(scenario) {
  if (std::ranges::any_of(scenario.groups, [](const Group& group) { return group.follows.has_value(); })) {
    leaders_.resize(scenario.groups.size());
  }
  for (const Target& target : scenario.targets) {
    areas_.push_back(scenario.areas_of(target));
    Box& bounds = bounds_.emplace_back(reach_of(target));
    for (const std::uint32_t other : target.alternatives) bounds.add(reach_of(scenario.targets[other]));
    line_of_target_.push_back(lines_.size());
    if (target.kind == TargetKind::Queue)
      lines_.emplace_back(target, walls.on(target.surface_index()), scenario.seed);
  }
  if (scenario.has_exits()) any_exit_ = Target{.name = "outside", .kind = TargetKind::Outside};
}

void Itineraries::find_leaders(const Crowd& crowd) {
  chased_.clear();
  for (const auto& [follower, leader] : detours_.chases()) chased_[leader];
  for (Slot slot = 0; !chased_.empty() && slot < crowd.size(); ++slot) {
    if (const auto found = chased_.find(crowd.person[slot].id); found != chased_.end())
      found->second = Leader{crowd.person[slot], crowd.position[slot]};
  }
  if (leaders_.empty()) return;
  std::ranges::fill(leaders_, std::nullopt);
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    std::optional<Leader>& leader = leaders_[person.group];
    if (!leader || person.id < leader->person.id) leader = Leader{person, crowd.position[slot]};
  }
}

const Itineraries::Leader* Itineraries::leader_of(const Person& person) const {
  if (Detours::is_on_one(person)) {
    const auto chase = detours_.chases().find(person.id);
    const auto found = chase == detours_.chases().end() ? chased_.end() : chased_.find(chase->second);
    return found != chased_.end() && found->second ? &*found->second : nullptr;
  }
  const std::optional<std::uint32_t>& followed = scenario_.groups[person.group].follows;
  if (!followed || person.ticket != 0) return nullptr;
  const std::optional<Leader>& leader = leaders_[*followed];
  return leader && leader->person.id != person.id ? &*leader : nullptr;
}

Goal Itineraries::goal_of(const Person& person) const {
  if (const Leader* leader = leader_of(person)) {
    constexpr double distance_kept = 1.2;  // m
    return {Activity::Following, target_of(leader->person), leader->person.surface, leader->position,
            rules_.follow_closely ? std::nullopt : std::optional(distance_kept)};
  }
  const Target* target = target_of(person);
  if (!target) return {Activity::Standing};
  if (target->kind == TargetKind::Outside) return {Activity::Walking, target, 0, target->centre};
  if (target->kind != TargetKind::Queue) {
    return {person.ticket == 0 ? Activity::Walking : Activity::Waiting,
            target,
            target->surface_index(),
            target->centre,
            std::nullopt,
            areas_[number_of(*target)]};
  }
  const Vec2 place = lines_[line_of(*target)].place_of(person);
  if (person.ticket == 0) return {Activity::Walking, target, target->surface_index(), place};
  return {Activity::Queueing, target, target->surface_index(), place, 0};
}

void Itineraries::next_leg(Person& person) const {
  const Group& group = scenario_.groups[person.group];
  if (Detours::is_on_one(person)) {
    --person.leg;
  } else if (++person.leg == std::ssize(group.route) && group.circular) {
    person.leg = 0;
  }
  person.still_seconds = 0;
}

void Itineraries::pass(Person& person, const Target& target) const {
  if (target.kind != TargetKind::Exit) return next_leg(person);
  person.presence = Presence::Arrived;
}

/// The person's target or an alternative to it, if they have entered one.
inline const Target* Itineraries::reached(const Crowd& crowd, Slot slot) const {
  const Person& person = crowd.person[slot];
  const Target* target = target_of(person);
  if (!target || target->kind == TargetKind::Queue || target->kind == TargetKind::Outside ||
      target->surface_index() != person.surface)
    return nullptr;
  const Segment path{crowd.previous[slot], rules_.late ? crowd.previous[slot] : crowd.position[slot]};
  if (!bounds_[number_of(*target)].overlaps(path.bounds()) || leader_of(person)) return nullptr;
  if (enters(*target, path)) return target;
  for (const std::uint32_t other : target->alternatives) {
    if (enters(scenario_.targets[other], path)) return &scenario_.targets[other];
  }
  return nullptr;
}

void Itineraries::serve_queues(Crowd& crowd, double time) {
  for (Slot slot = 0; !lines_.empty() && slot < crowd.size(); ++slot) {
    Person& person = crowd.person[slot];
    const Target* target = target_of(person);
    if (!target || target->kind != TargetKind::Queue || target->surface_index() != person.surface ||
        leader_of(person))
      continue;
    if (!lines_[line_of(*target)].attend(person, crowd.position[slot], time)) continue;
    if (person.leg == -1) person.leg = 0;  // nobody is served twice
    next_leg(person);
  }
}

void Itineraries::hold(Crowd& crowd, double time, FunctionRef<void(Slot)> on_new_speed) {
  for (Slot slot = 0; stays_.used() && slot < crowd.size(); ++slot) {
    Person& person = crowd.person[slot];
    if (person.presence == Presence::Arrived) continue;
    const Target* host = person.ticket != 0 ? stays_.host_of(person) : reached(crowd, slot);
    if (!host || !host->stay.has_effect() || !stays_.attend(person, *host, time)) continue;
    if (person.leg == -1) person.leg = 0;
    pass(person, *host);
    if (host->stay.leaving_speed) on_new_speed(slot);
  }
}

// Those who follow someone themselves are passed over, so that no circle forms.
std::optional<std::uint32_t> Itineraries::first_bound_for(const Crowd& crowd, const Person& asker,
                                                          std::uint32_t target) const {
  std::optional<std::uint32_t> first;
  for (const Person& person : crowd.person) {
    if (person.id == asker.id || person.presence == Presence::Arrived ||
        detours_.chases().contains(person.id))
      continue;
    const std::span<const std::uint32_t> route = scenario_.groups[person.group].route;
    const std::span<const std::uint32_t> rest =
        Detours::is_on_one(person)
            ? detours_.rest_of(person)
            : route.subspan(std::min<std::size_t>(std::max(person.leg, 0), route.size()));
    if (std::ranges::count(rest, target) > 0) first = std::min(person.id, first.value_or(person.id));
  }
  return first;
}

// Returns all who have arrived by now.
std::span<const Slot> Itineraries::pass_targets(Crowd& crowd, Workers& workers) {
  arrived_.clear();
  workers.for_each(crowd.size(), [&](Slot slot) {
    Person& person = crowd.person[slot];
    if (person.presence != Presence::Arrived && person.ticket == 0) {
      const Target* target =
          absorbers_.empty() ? nullptr : absorbers_.first_at(person.surface, crowd.position[slot]);
      if (!target) target = reached(crowd, slot);
      if (target && (target->for_all || !target->stay.has_effect())) pass(person, *target);
    }
    if (person.presence == Presence::Arrived) arrived_.add(slot);
  });
  return arrived_.sorted();
}

std::span<const Slot> Itineraries::advance(Crowd& crowd, std::span<const Slot> gone_out, double time,
                                           Workers& workers, FunctionRef<void(Slot)> on_new_speed) {
  // Tickets are handed out in the order of the slots, so these two have one thread.
  serve_queues(crowd, time);
  hold(crowd, time, on_new_speed);

  const std::span<const Slot> arrivals = scenario_.targets.empty() ? gone_out : pass_targets(crowd, workers);
  for (const Slot slot : arrivals) count_arrival(crowd, slot, time);
  detours_.apply(crowd, [&](const Person& asker, std::uint32_t target) {
    return first_bound_for(crowd, asker, target);
  });
  return arrivals;
}

// Someone who waits may be pushed out, and must not keep their place.
void Itineraries::count_arrival(Crowd& crowd, Slot slot, double time) {
  leave_line(crowd, crowd.person[slot]);
  stays_.forget(crowd.person[slot]);
  ++arrivals_;
  arrival_hash_ += hash_of(crowd.person[slot].id, {time, crowd.position[slot].x, crowd.position[slot].y});
  last_arrival_ = time;
}

void Itineraries::leave_line(Crowd& crowd, Person& person) {
  if (person.ticket == 0) return;
  const auto host_of = [this](const Person& guest) {
    const Target* host = stays_.host_of(guest);
    return host ? host : target_of(guest);
  };
  const Target* host = host_of(person);
  for (Person& other : crowd.person) {
    if (other.ticket > person.ticket && host_of(other) == host) --other.ticket;
  }
  host->kind == TargetKind::Queue ? lines_[line_of(*host)].leave(person) : stays_.leave(person);
  person.ticket = 0;
}

void Itineraries::send(Crowd& crowd, Slot slot, std::vector<std::uint32_t> route) {
  leave_line(crowd, crowd.person[slot]);
  detours_.send(crowd.person[slot], std::move(route));
}

void Itineraries::dismiss(Crowd& crowd, Slot slot, double time) {
  Person& person = crowd.person[slot];
  person.presence = Presence::Arrived;
  count_arrival(crowd, slot, time);
  detours_.forget(person);
}

bool Itineraries::anyone_being_served() const {
  return stays_.anyone_waits() || std::ranges::any_of(lines_, &WaitingLine::serving);
}

void Itineraries::keep(const State& state, const Crowd& crowd) {
  stays_.keep(state.part("stays"));
  detours_.keep(state.part("detours"), crowd);
  state.keep("arrivals", std::tie(arrivals_, last_arrival_, arrival_hash_));
  for (std::size_t line = 0; line < lines_.size(); ++line)
    lines_[line].keep(state.part("line." + std::to_string(line)));
}

std::size_t Itineraries::number_of(const Target& target) const {
  return any_exit_ && &target == &*any_exit_ ? scenario_.targets.size() : &target - scenario_.targets.data();
}

const Target* Itineraries::target_numbered(std::size_t number) const {
  if (number < scenario_.targets.size()) return &scenario_.targets[number];
  return any_exit_ && number == scenario_.targets.size() ? &*any_exit_ : nullptr;
}

}  // namespace throng
