#pragma once

#include <bit>
#include <initializer_list>

#include "base/random.h"

namespace throng {

/// Of one agent's numbers, bit for bit. The hashes of agents are added up, so their order does not matter.
inline std::uint64_t hash_of(std::uint32_t id, std::initializer_list<double> numbers) {
  std::uint64_t hash = id;
  for (const double number : numbers)
    hash = hash_combine(hash, std::bit_cast<std::uint64_t>(number + 0.0));  // -0 is 0
  return hash;
}

}  // namespace throng
