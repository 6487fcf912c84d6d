#include "engine/itineraries.h"

#include <algorithm>
#include <atomic>

#include "base/state.h"
#include "engine/state_hash.h"

namespace throng {
namespace {

// A long step may pass through a small disc without ending in it.
bool enters(const Target& target, const Person& person, const Segment& path) {
  if (target.kind == TargetKind::Queue || target.kind == TargetKind::Outside ||
      target.surface_index() != person.surface)
    return false;
  if (!target.area.empty()) return contains(target.area, path.to);
  return length_squared(closest_point(path, target.centre) - target.centre) < target.radius * target.radius;
}

}  // namespace

Itineraries::Itineraries(const Scenario& scenario, const Walls& walls, TargetRules rules)
    : scenario_(scenario), rules_(rules) {
  if (std::ranges::any_of(scenario.groups, [](const Group& group) { return group.follows.has_value(); })) {
    leaders_.resize(scenario.groups.size());
  }
  for (const Target& target : scenario.targets) {
    line_of_target_.push_back(lines_.size());
    if (target.kind == TargetKind::Queue)
      lines_.emplace_back(target, walls.on(target.surface_index()), scenario.seed);
  }
  if (scenario.has_exits()) any_exit_ = Target{.name = "outside", .kind = TargetKind::Outside};
}

void Itineraries::find_leaders(const Crowd& crowd) {
  if (leaders_.empty()) return;
  std::ranges::fill(leaders_, std::nullopt);
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    std::optional<Leader>& leader = leaders_[person.group];
    if (!leader || person.id < leader->person.id) leader = Leader{person, crowd.position[slot]};
  }
}

const Itineraries::Leader* Itineraries::leader_of(const Person& person) const {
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
  if (target->kind != TargetKind::Queue)
    return {Activity::Walking, target, target->surface_index(), target->centre};
  const Vec2 place = lines_[line_of(*target)].place_of(person);
  if (person.ticket == 0) return {Activity::Walking, target, target->surface_index(), place};
  return {Activity::Queueing, target, target->surface_index(), place, 0};
}

void Itineraries::next_leg(Person& person) const {
  const Group& group = scenario_.groups[person.group];
  if (++person.leg == std::ssize(group.route) && group.circular) person.leg = 0;
  person.still_seconds = 0;
}

bool Itineraries::advance(Crowd& crowd, double time, Workers& workers) {
  // Tickets are handed out in the order of the slots, so this part has one thread.
  for (Slot slot = 0; !lines_.empty() && slot < crowd.size(); ++slot) {
    Person& person = crowd.person[slot];
    const Target* target = target_of(person);
    if (!target || target->kind != TargetKind::Queue || target->surface_index() != person.surface ||
        leader_of(person))
      continue;
    if (!lines_[line_of(*target)].attend(person, crowd.position[slot], time)) continue;
    person.leg = std::max(person.leg, 0);  // nobody is served twice
    next_leg(person);
  }

  // Sums do not depend on the order in which threads add to them.
  std::atomic<std::int64_t> arrivals = 0;
  std::atomic<std::uint64_t> hashes = 0;
  const std::vector<Vec2>& positions = rules_.late ? crowd.previous : crowd.position;
  workers.for_each(crowd.size(), [&](Slot slot) {
    Person& person = crowd.person[slot];
    if (person.presence != Presence::Arrived) {
      const Target* target = target_of(person);
      if (!target || !enters(*target, person, {crowd.previous[slot], positions[slot]}) || leader_of(person))
        return;
      if (target->kind != TargetKind::Exit) return next_leg(person);
      person.presence = Presence::Arrived;
    }
    ++arrivals;
    hashes += hash_of(person.id, {time, crowd.position[slot].x, crowd.position[slot].y});
  });
  arrivals_ += arrivals;
  arrival_hash_ += hashes;
  if (arrivals > 0) last_arrival_ = time;
  return arrivals > 0;
}

bool Itineraries::anyone_being_served() const {
  return std::ranges::any_of(lines_, &WaitingLine::serving);
}

void Itineraries::keep(const State& state) {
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
