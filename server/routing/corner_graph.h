#pragma once

#include <vector>

#include "geometry/region.h"
#include "geometry/segment_tree.h"

namespace throng {

/// The places on one surface at which a shortest way can turn, and which of them see each other. They lie a
/// little off the corners that jut into the surface.
class CornerGraph {
 public:
  struct Link {
    std::uint32_t to;
    double length;
  };

  struct Corner {
    Vec2 position;
    Vec2 outward;  ///< The unit vector from the wall's corner to here.
    double room;   ///< m of free floor in that direction
    std::vector<Link> links;
  };

  /// The doors have the surface on their left. `region` is null on an open plane. Ways do not lead through
  /// gaps narrower than `min_gap`.
  CornerGraph(std::vector<Segment> walls, const std::vector<Segment>& doors, const Region* region,
              double min_gap);

  /// Of a surface on which everything sees everything.
  CornerGraph() = default;

  const std::vector<Corner>& corners() const { return corners_; }

  bool sees(Vec2 from, Vec2 to) const { return !barrier_between(from, to); }

  /// Whether the straight way also keeps a body's width from the corners that it passes.
  bool has_room(Vec2 from, Vec2 to) const;

 private:
  /// The directions in which a shortest way can pass a corner: those nearly at right angles to `outward`.
  struct Tangents {
    Vec2 outward;
    double max_cosine;
  };

  bool blocks(const SegmentTree::Item& barrier, const Segment& path) const;
  std::optional<SegmentTree::Item> barrier_between(Vec2 from, Vec2 to) const;
  double room_along(Vec2 from, Vec2 direction) const;
  void add_corners_at(Vec2 vertex, const Region* region, std::vector<Tangents>& tangents);
  void link(const std::vector<Tangents>& tangents);

  SegmentTree barriers_;
  std::uint32_t first_door_ = 0;  // among the barriers' ids
  double offset_ = 0;             // m from a corner to its place
  std::vector<Corner> corners_;
};

}  // namespace throng
