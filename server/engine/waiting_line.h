#pragma once

#include <optional>

#include "engine/crowd.h"
#include "engine/walls.h"

namespace throng {

/// The people at a queue. Each draws a ticket on reaching the end of the line, and its place follows from
/// that.
class WaitingLine {
 public:
  WaitingLine(const Target& queue, const WallIndex& walls, std::uint64_t seed);

  /// Where the person is to stand: at its place, or at the end of the line if it has no ticket yet.
  Vec2 place_of(const Person& person) const;

  /// Lets a person who heads for this queue join, or be served. True once it has been.
  bool attend(Person& person, Vec2 position, double time);

  /// For someone who gives up their ticket. Those behind are to move up by one.
  void leave(const Person& person);

  bool serving() const { return service_ends_.has_value(); }

  void keep(const State& state);

 private:
  const Target* queue_;
  const WallIndex* walls_;
  std::uint64_t seed_;
  Vec2 backwards_;
  double max_length_;  // m; up to the first wall or door, where the rest bunch up
  std::uint32_t front_ticket_ = 1;
  std::uint32_t next_ticket_ = 1;
  std::optional<double> service_ends_;
};

}  // namespace throng
