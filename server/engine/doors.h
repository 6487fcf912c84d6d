#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "engine/crowd.h"
#include "engine/walls.h"

namespace throng {

/// Who has gone through a door. Going back counts against going through, so a jostle in the doorway adds
/// nothing.
struct Passages {
  struct Point {
    double time;
    std::int64_t count;
  };

  std::int64_t count = 0;       ///< From its first side to its second, less the other way.
  std::int64_t back = 0;        ///< Those the other way.
  std::optional<double> first;  ///< s
  std::optional<double> last;

  /// The count after each change. In a very long run older points are thinned out.
  std::vector<Point> curve;

  std::int64_t count_at(double time) const;
};

/// Opens and closes doors at the scenario's times, and keeps the accounts of doors and rooms.
class Doors {
 public:
  Doors(const Scenario& scenario, Walls& walls);

  void apply_events(double time);
  bool due() const { return next_event_ < events_.size(); }

  /// Makes one happen that the scenario did not foresee.
  void improvise(const DoorEvent& event);

  /// In the order in which they happened.
  std::span<const DoorEvent> past_events() const { return {events_.data(), next_event_}; }

  /// Moves someone on to the next surface, or marks them as arrived outside. Any thread may call it.
  void pass(std::uint32_t door, Person& person);

  /// Books the passages of the step that ends at `time`, and the arrivals inside a room.
  void book(double time, const Crowd& crowd, std::span<const Slot> arrivals);

  const Passages& passages(std::uint32_t door) const { return passages_[door]; }

  /// When someone last left the room, if anyone has.
  std::optional<double> last_left(std::uint32_t room) const { return last_left_[room]; }

  void keep(const State& state);

 private:
  const Scenario& scenario_;
  Walls& walls_;
  std::vector<DoorEvent> events_;
  std::size_t next_event_ = 0;

  std::vector<std::array<std::atomic<std::int32_t>, 2>>
      leaving_;  // in this step, by door and the side that was left
  std::atomic<bool> anyone_ = false;
  std::vector<Passages> passages_;
  std::vector<std::optional<double>> last_left_;
};

}  // namespace throng
