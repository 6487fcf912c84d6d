#include "engine/stall_watch.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/state.h"
#include "base/text.h"
#include "engine/schedule.h"

namespace throng {
namespace {

constexpr double progress = 1;  // m; more than a body that is pressed against something sways
constexpr int rest_seconds = 3;
constexpr int stall_seconds = 20;
constexpr int stuck_seconds = 60;  // for one person while others move
constexpr int jam_seconds = 600;   // the same while others arrive, since it may just be the back of a jam

/// People who have somewhere to go and have not got further for some time.
struct HeldUp {
  int seconds;
  std::size_t count = 0;
  Slot first = 0;  // the one with the lowest id

  void add(const Crowd& crowd, const HeldUp& more) {
    if (more.count > 0 && (count == 0 || crowd.person[more.first].id < crowd.person[first].id))
      first = more.first;
    count += more.count;
  }

  void consider(const Crowd& crowd, Slot slot) {
    if (crowd.person[slot].still_seconds >= seconds) add(crowd, {seconds, 1, slot});
  }

  std::string describe(const Crowd& crowd, const Itineraries& itineraries) const {
    const Person& person = crowd.person[first];
    return fmt::format("{} stuck for {} s, such as agent {} at ({:.1f}, {:.1f}) on the way to {}",
                       count == 1 ? "1 person has been" : fmt::format("{} people have been", count), seconds,
                       person.id, crowd.position[first].x, crowd.position[first].y,
                       in_quotes(itineraries.target_of(person)->name));
  }
};

bool waits_for_a_door(const Crowd& crowd, Slot slot) {
  return crowd.finds_ways && (crowd.wayfinding[slot].shut_in || crowd.wayfinding[slot].waits);
}

bool is_bound(const Person& person, Activity activity) {
  return (activity == Activity::Walking || activity == Activity::Queueing) && person.desired_speed > 0;
}

/// What a look at some of the crowd has found.
struct Findings {
  HeldUp stalled;
  HeldUp stuck;
  bool on_the_move = false;

  void consider(const Crowd& crowd, Slot slot, const Itineraries& itineraries, bool change_due) {
    const Person& person = crowd.person[slot];
    on_the_move |= person.still_seconds < rest_seconds;
    if (person.still_seconds < rest_seconds) return;
    const Activity activity = itineraries.goal_of(person).activity;
    if (!is_bound(person, activity)) return;
    on_the_move |= person.still_seconds < stalled.seconds;
    stalled.consider(crowd, slot);
    if (activity == Activity::Walking && !(change_due && waits_for_a_door(crowd, slot)))
      stuck.consider(crowd, slot);
  }
};

}  // namespace

void StallWatch::update(Person& person, Vec2 position, double elapsed) const {
  const Vec2 here = position - centre_;
  const double enough = std::min(progress, person.desired_speed * stall_seconds / 4);
  if (distance(here, {person.anchor_x, person.anchor_y}) > std::max(enough, 0.05)) {
    person.anchor_x = static_cast<float>(here.x);
    person.anchor_y = static_cast<float>(here.y);
    person.still_seconds = 0;
  } else {
    person.still_seconds =
        static_cast<std::uint16_t>(std::min<double>(person.still_seconds + elapsed, UINT16_MAX));
  }
}

void StallWatch::look(Crowd& crowd, const Itineraries& itineraries, double time, bool change_due,
                      Workers& workers, std::vector<std::string>& warnings) {
  if (!has_come(last_look_ + 1, time)) return;
  const double elapsed = std::max(1.0, std::floor(time - last_look_));
  last_look_ += elapsed;

  // Those who find their way also try to get free, which takes a while.
  HeldUp stalled{crowd.finds_ways ? stuck_seconds : stall_seconds};
  HeldUp stuck{time - itineraries.last_arrival() < stuck_seconds ? jam_seconds : stuck_seconds};
  if (change_due || itineraries.anyone_being_served()) last_change_ = time;
  bool on_the_move = time - last_change_ < rest_seconds;  // people need a moment to respond
  std::mutex merging;
  workers.for_ranges(crowd.size(), [&](Slot begin, Slot end) {
    Findings found{{stalled.seconds}, {stuck.seconds}};
    for (Slot slot = begin; slot < end; ++slot) {
      Person& person = crowd.person[slot];
      update(person, crowd.position[slot], elapsed);
      if (time < person.sets_off) person.still_seconds = 0;
      found.consider(crowd, slot, itineraries, change_due);
    }
    const std::lock_guard lock(merging);
    on_the_move |= found.on_the_move;
    stalled.add(crowd, found.stalled);
    stuck.add(crowd, found.stuck);
  });

  state_ = on_the_move ? CrowdState::Moving : stalled.count > 0 ? CrowdState::Stalled : CrowdState::AtRest;
  if (state_ == CrowdState::Stalled && !std::exchange(told_of_stall_, true)) {
    warnings.push_back(
        fmt::format("the crowd has stopped at {:.6g} s: {}", time, stalled.describe(crowd, itineraries)));
  } else if (stuck.count > 0 && !told_of_stall_ && !std::exchange(told_of_stuck_, true)) {
    warnings.push_back(fmt::format("at {:.6g} s, {}", time, stuck.describe(crowd, itineraries)));
  }
}

void StallWatch::keep(const State& state) {
  state.keep("times", std::tie(last_look_, last_change_));
  state.keep("state", state_);
  state.keep("told", std::tie(told_of_stuck_, told_of_stall_));
}

}  // namespace throng
