#pragma once

#include <algorithm>

#include "base/number.h"
#include "geometry/vec.h"

namespace throng {

/// A rectangle along the axes. It starts empty and grows to hold what is added.
struct Box {
  Vec2 min{infinity, infinity};
  Vec2 max{-infinity, -infinity};

  static Box around(Vec2 centre, double reach) { return Box{centre, centre}.grown(reach); }

  bool empty() const { return min.x > max.x; }
  Vec2 size() const { return max - min; }
  double longer_side() const { return std::max(size().x, size().y); }
  Vec2 centre() const { return 0.5 * (min + max); }
  Box grown(double margin) const { return {min - Vec2{margin, margin}, max + Vec2{margin, margin}}; }

  /// What the two share, if they overlap.
  Box cut_to(const Box& other) const {
    return {{std::max(min.x, other.min.x), std::max(min.y, other.min.y)},
            {std::min(max.x, other.max.x), std::min(max.y, other.max.y)}};
  }

  void add(Vec2 point) { add({point, point}); }

  void add(const Box& other) {
    min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
    max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
  }

  bool overlaps(const Box& other) const {
    return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
  }

  bool contains(Vec2 point) const { return overlaps({point, point}); }

  double distance_squared(Vec2 point) const {
    return length_squared({std::max({min.x - point.x, point.x - max.x, 0.0}),
                           std::max({min.y - point.y, point.y - max.y, 0.0})});
  }

  bool operator==(const Box&) const = default;
};

}  // namespace throng
