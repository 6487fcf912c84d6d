#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "stream/frame.h"

namespace throng {

/// Agents as the whole numbers that travel in a Position message.
struct Columns {
  enum Index : std::size_t {
    X,
    Y,
    Z,
    Heading,
    Speed,
    Radius,
    Group,
    HalfWidth,
    Surface,
    Knowledge,
    NextGoal,
    Force,
    Count
  };

  static Columns from(const Agents& agents, Vec2 origin);
  Agents to_agents(Vec2 origin) const;

  /// Adds a row of `other`, with zeros for the columns that are wanted here and missing there.
  void append(const Columns& other, std::size_t row, const std::array<bool, Count>& wanted);

  std::vector<std::uint32_t> id;
  std::array<std::vector<std::int32_t>, Count> values;
};

/// Turns a frame's columns into small differences, and back, by what the frames before lead one to expect:
/// that people keep their velocity, and all else stays. Writer and reader each keep one, and show it the same
/// frames.
class Predictor {
 public:
  void subtract(Columns& columns) { apply(columns, true); }
  void add(Columns& columns) { apply(columns, false); }

  /// Whether it has seen a frame. Until then it expects zeros, and so changes nothing.
  bool primed() const { return primed_; }

  /// Starts again, but keeps its memory.
  void forget() {
    primed_ = false;
    last_.id.clear();
  }

 private:
  void apply(Columns& columns, bool encoding);

  bool primed_ = false;
  Columns last_;
  std::array<std::vector<std::int32_t>, Columns::Z + 1> next_;  // where they would be at the same velocity
  std::vector<std::int32_t> spare_values_;
  std::vector<std::int32_t> spare_next_;
};

}  // namespace throng
