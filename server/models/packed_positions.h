#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "engine/model.h"

namespace throng::lanes {

/// The most agents in a block. A packed column has this much room after its last agent.
constexpr std::size_t max_lanes = 16;

constexpr double steps_per_metre = 0x1p20;

/// A whole number of about a micrometre that wraps round every 4 km. The difference of two neighbours is then
/// exact wherever they are, and needs no origin that would depend on how work is shared.
inline std::int32_t to_fixed_point(double coordinate) {
  // Adding this leaves the nearest whole number in the lowest bits, without a call to the C library.
  return static_cast<std::int32_t>(std::bit_cast<std::int64_t>(coordinate * steps_per_metre + 0x1.8p52));
}

/// The crowd's positions for the tuned kernels.
struct PackedPositions {
  std::vector<std::int32_t> x;
  std::vector<std::int32_t> y;

  /// Also sizes the kernel's other columns.
  void resize(Slot agents, std::initializer_list<std::vector<float>*> others);

  void set(Slot slot, Vec2 position) {
    x[slot] = to_fixed_point(position.x);
    y[slot] = to_fixed_point(position.y);
  }
};

}  // namespace throng::lanes
