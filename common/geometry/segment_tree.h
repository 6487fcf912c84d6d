#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/function_ref.h"
#include "geometry/segment.h"

namespace throng {

/// A bounding-box tree of segments. Its size and speed depend on their number, not on the area they cover.
class SegmentTree {
 public:
  struct Item {
    Segment segment;
    std::uint32_t id;
  };

  /// The best so far in a search, which may go on through several trees.
  struct Nearest {
    static constexpr std::uint32_t none = UINT32_MAX;

    double distance_squared = infinity;  ///< Set it beforehand to bound the search.
    Vec2 point;
    std::uint32_t id = none;

    bool found() const { return id != none; }
  };

  /// Reuses the memory of the tree that it replaces.
  void assign(std::span<const Item> items);

  bool empty() const { return items_.empty(); }

  /// Of equally near segments, the one with the lowest id wins.
  void find_nearest(Vec2 point, Nearest& best) const {
    if (!empty()) descend(0, point, best);
  }

  /// Whether the path meets a segment for which `counts` holds, or comes nearer to one than `margin`.
  bool any_near(const Segment& path, double margin, FunctionRef<bool(const Item&)> counts) const {
    return !empty() && descend(0, path, path.bounds().grown(margin), margin, counts);
  }

  /// The share of the path up to the first segment that it meets, if it meets one.
  std::optional<double> first_hit(const Segment& path) const;

  /// Visits each segment whose bounds overlap the box.
  void for_each_in(const Box& box, FunctionRef<void(const Item&)> visit) const {
    if (!empty()) descend(0, box, visit);
  }

  /// Visits the segments in all parts of the tree whose bounds are `wanted`, those nearer to the point first.
  /// That is also told the square of their distance.
  template <class Wanted, class Visit>
  void search_from(Vec2 point, const Wanted& wanted, const Visit& visit) const {
    if (!empty()) search(nodes_[0], point, wanted, visit);
  }

 private:
  struct Node {
    Box bounds;
    std::uint32_t first;  // item of a leaf, or the left of two adjacent children
    std::uint32_t count;  // of items; 0 for an inner node
  };

  template <class Wanted, class Visit>
  void search(const Node& node, Vec2 point, const Wanted& wanted, const Visit& visit) const {
    if (node.count > 0) {
      for (const Item& item : items_of(node)) visit(item);
      return;
    }
    std::pair near(nodes_[node.first].bounds.distance_squared(point), &nodes_[node.first]);
    std::pair far(nodes_[node.first + 1].bounds.distance_squared(point), &nodes_[node.first + 1]);
    if (far.first < near.first) std::swap(near, far);
    if (wanted(near.second->bounds, near.first)) search(*near.second, point, wanted, visit);
    if (wanted(far.second->bounds, far.first)) search(*far.second, point, wanted, visit);
  }

  void build(std::uint32_t node, std::uint32_t first, std::uint32_t count);
  void descend(std::uint32_t index, Vec2 point, Nearest& best) const;
  void descend(std::uint32_t index, const Box& box, FunctionRef<void(const Item&)> visit) const;
  bool descend(std::uint32_t index, const Segment& path, const Box& box, double margin,
               FunctionRef<bool(const Item&)> counts) const;
  std::span<const Item> items_of(const Node& leaf) const { return {items_.data() + leaf.first, leaf.count}; }

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

/// Each segment's id is its index.
SegmentTree tree_of(const std::vector<Segment>& segments);

/// For finding surfaces by their bounds. Each item is the diagonal of one's outline.
template <class Surfaces>
SegmentTree surfaces_by_bounds(const Surfaces& surfaces) {
  std::vector<Segment> diagonals;
  for (const auto& surface : surfaces) {
    const Box box = bounds_of(surface.region.outline);
    diagonals.push_back({box.min, box.max});
  }
  return tree_of(diagonals);
}

}  // namespace throng
