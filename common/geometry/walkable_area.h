#pragma once

#include <memory>
#include <vector>

#include "geometry/region.h"
#include "geometry/segment_tree.h"

namespace throng {

/// Where people can be on one storey. Only one thread may use it at a time.
class WalkableArea {
 public:
  /// The union of the floors, parted by those of the walls that run through it.
  WalkableArea(const std::vector<Region>& floors, const std::vector<Segment>& walls);
  WalkableArea(WalkableArea&&) noexcept;
  ~WalkableArea();

  const std::vector<Region>& regions() const { return regions_; }
  const Box& bounds() const { return bounds_; }

  /// Its edge belongs to it.
  bool contains(Vec2 point) const;

  /// Cuts an anticlockwise convex region down to its walkable part, and of that to the piece with the point.
  void keep_piece(Region& convex, Vec2 point) const;

 private:
  struct Shapes;

  void index();
  void keep_any_piece(Region& convex, Vec2 point) const;

  std::unique_ptr<Shapes> shapes_;
  std::vector<Region> regions_;
  Box bounds_;
  SegmentTree edges_;                 // with the inside on their left
  std::vector<bool> starts_jutting_;  // by edge: at a corner that juts into the area
};

/// The pieces that two valid regions share.
std::vector<Region> intersection(const Region& a, const Region& b);

}  // namespace throng
