#pragma once

#include <cstdint>
#include <map>
#include <set>

namespace throng {

/// How someone takes the doors to be.
struct Beliefs {
  /// The closed ones, each with its rank in the order of closing, from 1. Who knows of no open way tries the
  /// door whose news is the oldest, since that one is the most likely to have opened again.
  std::map<std::uint32_t, std::uint32_t> closed;

  /// Closed for a while only, and so worth waiting for.
  std::set<std::uint32_t> held;

  std::uint32_t rank_of(std::uint32_t door) const {
    const auto found = closed.find(door);
    return found == closed.end() ? 0 : found->second;
  }

  bool bars(std::uint32_t door) const { return closed.contains(door) || held.contains(door); }

  auto operator<=>(const Beliefs&) const = default;
};

}  // namespace throng
