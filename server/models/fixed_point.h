#pragma once

#include <cmath>
#include <cstdint>

// Positions for the tuned kernels: whole numbers of about a micrometre that wrap round every 4 km. The
// difference of two neighbours is then exact wherever they are, and needs no origin that would depend on how
// work is shared.
namespace throng::lanes {

/// The most agents in a block. A packed column has this much room after its last agent.
constexpr std::size_t max_lanes = 16;

constexpr double steps_per_metre = 0x1p20;

inline std::int32_t to_fixed_point(double coordinate) {
  return static_cast<std::int32_t>(std::llrint(coordinate * steps_per_metre));
}

}  // namespace throng::lanes
