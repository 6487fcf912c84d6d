#pragma once

#include <vector>

#include "geometry/segment_tree.h"
#include "scenario/scenario.h"

namespace throng {

/// The walls where they stand now. A wall's id is its index in the scenario. The few that can move have an
/// index of their own, so that moving them costs nothing for the many that cannot.
class Walls {
 public:
  using Item = SegmentTree::Item;
  using Nearest = SegmentTree::Nearest;

  explicit Walls(const Scenario& scenario);

  Nearest nearest(Vec2 point, double range) const {
    Nearest best = nearest_fixed(point, range);
    movable_tree_.find_nearest(point, best);
    return best;
  }

  Nearest nearest_fixed(Vec2 point, double range) const {
    Nearest best{.distance_squared = range * range};
    fixed_tree_.find_nearest(point, best);
    return best;
  }

  void for_each_in(const Box& box, FunctionRef<void(const Item&)> visit) const {
    fixed_tree_.for_each_in(box, visit);
    movable_tree_.for_each_in(box, visit);
  }

  bool any_movable_in(const Box& box) const;

  /// The share of the path up to the first wall that it meets, if it meets one.
  std::optional<double> first_hit(const Segment& path) const;

  /// In rising order of id.
  const std::vector<Item>& movable() const { return movable_; }

  /// Moves some of the movable walls, given by their places in that list.
  void move(std::span<const std::uint32_t> places, FunctionRef<Vec2(Vec2)> transform);

 private:
  SegmentTree fixed_tree_;
  SegmentTree movable_tree_;
  std::vector<Item> movable_;
};

}  // namespace throng
