#include "engine/itineraries.h"

#include <algorithm>
#include <atomic>

#include "engine/state_hash.h"

namespace throng {

Itineraries::Itineraries(const Scenario& scenario, const Walls& walls, TargetRules rules)
    : scenario_(scenario), rules_(rules) {
  if (std::ranges::any_of(scenario.groups, [](const Group& group) { return group.follows.has_value(); })) {
    leaders_.resize(scenario.groups.size());
  }
  for (const Target& target : scenario.targets) {
    line_of_target_.push_back(lines_.size());
    if (target.kind == TargetKind::Queue) lines_.emplace_back(target, walls, scenario.seed);
  }
}

void Itineraries::find_leaders(const Crowd& crowd) {
  if (leaders_.empty()) return;
  std::ranges::fill(leaders_, std::nullopt);
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    std::optional<Leader>& leader = leaders_[person.group];
    if (!leader || person.id < leader->id) leader = Leader{person.id, crowd.position[slot]};
  }
}

const Itineraries::Leader* Itineraries::leader_of(const Person& person) const {
  const std::optional<std::uint32_t>& followed = scenario_.groups[person.group].follows;
  if (!followed || person.ticket != 0) return nullptr;
  const std::optional<Leader>& leader = leaders_[*followed];
  return leader && leader->id != person.id ? &*leader : nullptr;
}

Goal Itineraries::goal_of(const Person& person) const {
  if (const Leader* leader = leader_of(person)) {
    constexpr double distance_kept = 1.2;  // m
    return {Activity::Following, leader->position,
            rules_.follow_closely ? std::nullopt : std::optional(distance_kept)};
  }
  const Target* target = target_of(person);
  if (!target) return {Activity::Standing};
  if (target->kind != TargetKind::Queue) return {Activity::Walking, target->centre};
  const Vec2 place = lines_[line_of(*target)].place_of(person);
  return person.ticket == 0 ? Goal{Activity::Walking, place} : Goal{Activity::Queueing, place, 0};
}

void Itineraries::next_leg(Person& person) const {
  const Group& group = scenario_.groups[person.group];
  if (++person.leg == std::ssize(group.route) && group.circular) person.leg = 0;
  person.still_seconds = 0;
}

void Itineraries::advance(Crowd& crowd, double time, Workers& workers) {
  // Tickets are handed out in the order of the slots, so this part has one thread.
  for (Slot slot = 0; !lines_.empty() && slot < crowd.size(); ++slot) {
    Person& person = crowd.person[slot];
    const Target* target = target_of(person);
    if (!target || target->kind != TargetKind::Queue || leader_of(person)) continue;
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
    const Target* target = target_of(person);
    if (!target || target->kind == TargetKind::Queue || leader_of(person)) return;
    // A long step may pass through a small target without ending in it.
    const Vec2 nearest = closest_point({crowd.previous[slot], positions[slot]}, target->centre);
    if (length_squared(nearest - target->centre) >= target->radius * target->radius) return;
    if (target->kind != TargetKind::Exit) return next_leg(person);
    person.presence = Presence::Arrived;
    ++arrivals;
    hashes += hash_of(person.id, {time, crowd.position[slot].x, crowd.position[slot].y});
  });
  arrivals_ += arrivals;
  arrival_hash_ += hashes;
  if (arrivals > 0) last_arrival_ = time;
}

bool Itineraries::anyone_being_served() const {
  return std::ranges::any_of(lines_, &WaitingLine::serving);
}

}  // namespace throng
