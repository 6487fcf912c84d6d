#include "engine/doors.h"

#include <algorithm>

#include "base/state.h"
#include "engine/schedule.h"

namespace throng {
namespace {

constexpr std::size_t max_curve_points = 20'000;

void extend(std::vector<Passages::Point>& curve, Passages::Point point) {
  if (curve.size() == max_curve_points) {
    // The newer half stays whole, since the live flow is read from it.
    const std::size_t half = curve.size() / 2;
    for (std::size_t i = 0; i < half / 2; ++i) curve[i] = curve[2 * i];
    curve.erase(curve.begin() + static_cast<std::ptrdiff_t>(half / 2),
                curve.begin() + static_cast<std::ptrdiff_t>(half));
  }
  curve.push_back(point);
}

}  // namespace

std::int64_t Passages::count_at(double time) const {
  const auto later =
      std::ranges::partition_point(curve, [time](const Point& point) { return has_come(point.time, time); });
  return later == curve.begin() ? 0 : (later - 1)->count;
}

Doors::Doors(const Scenario& scenario, Walls& walls)
    : scenario_(scenario),
      walls_(walls),
      events_(scenario.door_events),
      leaving_(scenario.doors.size()),
      passages_(scenario.doors.size()),
      last_left_(scenario.rooms.size()) {
  std::ranges::stable_sort(events_, {}, &DoorEvent::time);
}

void Doors::apply_events(double time) {
  for (; due() && has_come(events_[next_event_].time, time); ++next_event_) {
    walls_.set_open(events_[next_event_].door, events_[next_event_].open);
  }
}

void Doors::improvise(const DoorEvent& event) {
  events_.insert(events_.begin() + static_cast<std::ptrdiff_t>(next_event_), event);
  apply_events(event.time);
}

void Doors::pass(std::uint32_t door, Person& person) {
  const Door& passed = scenario_.doors[door];
  leaving_[door][passed.side_of(person.surface)].fetch_add(1, std::memory_order_relaxed);
  anyone_.store(true, std::memory_order_relaxed);
  person.clearance = 0;
  if (passed.is_exit()) {
    person.presence = Presence::Arrived;
  } else {
    person.surface = passed.beyond(person.surface);
  }
}

void Doors::book(double time, const Crowd& crowd, std::span<const Slot> arrivals) {
  const auto room_of = [this](std::uint32_t surface) {
    return surface == no_surface ? no_surface : scenario_.surfaces[surface].room;
  };
  for (const Slot slot : arrivals) {
    if (!last_left_.empty()) last_left_[room_of(crowd.person[slot].surface)] = time;
  }
  if (!anyone_.exchange(false)) return;
  for (std::uint32_t door = 0; door < passages_.size(); ++door) {
    if (leaving_[door][0] == 0 && leaving_[door][1] == 0) continue;
    const std::array<std::int32_t, 2> left = {leaving_[door][0].exchange(0), leaving_[door][1].exchange(0)};
    const auto& sides = scenario_.doors[door].sides;
    for (const std::size_t side : {0, 1}) {
      if (left[side] > 0 && room_of(sides[0]) != room_of(sides[1])) last_left_[room_of(sides[side])] = time;
    }
    Passages& passages = passages_[door];
    passages.count += left[0] - left[1];
    passages.back += left[1];
    passages.first = passages.first.value_or(time);
    passages.last = time;
    if (left[0] != left[1]) extend(passages.curve, {time, passages.count});
  }
}

void Doors::keep(const State& state) {
  state.keep_each("events", events_,
                  [](DoorEvent& e) { return std::tie(e.door, e.time, e.open, e.temporary); });
  state.keep("next_event", next_event_);
  state.keep("last_left", last_left_);
  state.keep_each("passages", passages_,
                  [](Passages& p) { return std::tie(p.count, p.back, p.first, p.last); });
  State::require(next_event_ <= events_.size() && passages_.size() == scenario_.doors.size() &&
                 last_left_.size() == scenario_.rooms.size());
  for (std::size_t door = 0; door < passages_.size(); ++door) {
    state.keep_each("curve." + std::to_string(door), passages_[door].curve,
                    [](Passages::Point& point) { return std::tie(point.time, point.count); });
  }
  for (const DoorEvent& event : events_) State::require(event.door < passages_.size());
  if (!state.restoring()) return;
  for (const DoorEvent& event : past_events()) walls_.set_open(event.door, event.open);
}

}  // namespace throng
