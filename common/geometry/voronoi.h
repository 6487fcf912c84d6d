#pragma once

#include <span>
#include <vector>

#include "geometry/walkable_area.h"

namespace throng {

/// A circle that ends a cell, drawn as a regular polygon with one corner on the x axis.
class CutOff {
 public:
  explicit CutOff(double radius = infinity, int corners = 12);

  /// Round (0, 0). Empty for an infinite radius.
  const Polygon& outline() const { return outline_; }

 private:
  Polygon outline_;
};

/// The Voronoi cells of people on a walkable area. Each is worked out alone and only when asked for, by
/// cutting away what is nearer to a neighbour.
class Voronoi {
 public:
  /// The sites must lie in the area.
  void assign(const WalkableArea& area, std::span<const Vec2> sites);

  /// Walls do not hide one site from another, but end the cell. Sites at one place share it. It is valid
  /// until the next call, and may be empty if it does not reach into a box of `interest`.
  const Region& cell(std::size_t site, const CutOff& cut_off, const std::optional<Box>& interest = {});

  /// Visits, in their order, at least those sites whose cells reach into the box.
  void for_each_near(const Box& box, FunctionRef<void(std::size_t)> visit) const;

 private:
  void cut_by_neighbours(Vec2 site, Polygon& cell) const;

  const WalkableArea* area_ = nullptr;
  std::vector<SegmentTree::Item> sites_;
  SegmentTree tree_;
  Region cell_;
};

}  // namespace throng
