#pragma once

#include <unordered_set>
#include <vector>

#include "geometry/segment_tree.h"
#include "scenario/scenario.h"

namespace throng {

/// Of the walls that move at some time.
std::unordered_set<std::string> moving_names(const Scenario& scenario);

/// What stands in the way on one surface: its walls where they are now, and its closed doors. The few walls
/// that can move have an index of their own, so that moving them costs nothing for the many that cannot.
class WallIndex {
 public:
  using Item = SegmentTree::Item;
  using Nearest = SegmentTree::Nearest;

  Nearest nearest(Vec2 point, double range) const {
    Nearest best{.distance_squared = range * range};
    fixed_.find_nearest(point, best);
    movable_.find_nearest(point, best);
    return best;
  }

  /// To the nearest wall that cannot move or door, open or not; at most `range`.
  double clearance(Vec2 point, double range) const {
    Nearest best{.distance_squared = range * range};
    fixed_.find_nearest(point, best);
    doors_.find_nearest(point, best);
    return std::sqrt(best.distance_squared);
  }

  void for_each_in(const Box& box, FunctionRef<void(const Item&)> visit) const {
    fixed_.for_each_in(box, visit);
    movable_.for_each_in(box, visit);
  }

  bool has_movable() const { return !movable_.empty(); }
  bool any_movable_in(const Box& box) const;

  /// The share of the path up to the first wall that it meets, if it meets one.
  std::optional<double> first_hit(const Segment& path) const;

  /// Open or not, by their indices in the scenario, and turned so that the surface is on their left.
  const SegmentTree& doors() const { return doors_; }

  /// No wall can come between two points of the surface.
  bool open_plan() const { return open_plan_; }

 private:
  friend class Walls;

  SegmentTree fixed_;
  SegmentTree movable_;
  SegmentTree doors_;
  bool open_plan_ = true;
  std::vector<Item> fixed_walls_;
  std::vector<std::uint32_t> door_list_;
  std::vector<std::uint32_t> movable_places_;
};

/// The walls of all surfaces. A wall's id is its index in all_walls().
class Walls {
 public:
  using Item = WallIndex::Item;

  explicit Walls(const Scenario& scenario);

  const WallIndex& on(std::uint32_t surface) const { return surfaces_[surface]; }

  bool is_open(std::uint32_t door) const { return open_[door]; }
  void set_open(std::uint32_t door, bool open);

  /// In rising order of id.
  const std::vector<Item>& movable() const { return movable_; }

  bool stands_on(std::uint32_t place, std::uint32_t surface) const;

  /// Moves some of the movable walls, given by their places in that list.
  void move(std::span<const std::uint32_t> places, FunctionRef<Vec2(Vec2)> transform);
  /// Puts all of them where a copy of that list says.
  void put_movable(std::vector<Item> walls);

 private:
  void index_fixed(WallIndex& index);
  void index_movable(WallIndex& index);
  void index_all_movable();

  const Scenario& scenario_;
  std::vector<WallIndex> surfaces_;
  std::vector<bool> open_;
  std::vector<Item> movable_;
  std::vector<Item> scratch_;
};

/// Calls `visit(surface, id, wall)` for each of all_walls() that has a length, and each surface that it
/// stands on.
void for_each_wall_on_surface(const Scenario& scenario,
                              FunctionRef<void(std::uint32_t, std::uint32_t, const Wall&)> visit);

}  // namespace throng
