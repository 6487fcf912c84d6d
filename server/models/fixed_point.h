#pragma once

#include <cmath>
#include <cstdint>

// Positions for the tuned kernels: whole numbers of about a micrometre that wrap round every 4 km. The
// difference of two neighbours is then exact wherever they are, and needs no origin that would depend on how
// work is shared.
namespace throng::fixed_point {

constexpr double steps_per_metre = 0x1p20;

inline std::int32_t from_metres(double coordinate) {
  return static_cast<std::int32_t>(std::llrint(coordinate * steps_per_metre));
}

}  // namespace throng::fixed_point
