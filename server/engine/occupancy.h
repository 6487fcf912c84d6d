#pragma once

#include <cstdint>
#include <vector>

#include "geometry/vec.h"

namespace throng {

struct Spot {
  Vec2 position;
  std::uint32_t surface = 0;
};

/// Where bodies stand while newcomers look for room. It is held beside the whole crowd, so it is lean: a hash
/// table of cells, whose bodies are chained by their numbers.
class Occupancy {
 public:
  explicit Occupancy(std::size_t expected = 0);

  void add(Spot spot, double radius);
  bool is_free(Spot spot, double radius) const;

 private:
  struct Body {
    Vec2 position;
    float radius;
    std::uint32_t surface;
  };

  std::size_t chain_of(std::uint32_t surface, std::int64_t column, std::int64_t row) const;
  void link(std::uint32_t body);

  std::vector<Body> bodies_;
  std::vector<std::uint32_t> next_;   // by body
  std::vector<std::uint32_t> first_;  // by chain; a power of two of them
  double largest_radius_ = 0;
};

}  // namespace throng
