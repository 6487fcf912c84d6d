#pragma once

#include "draft/draft.h"
#include "geometry/segment_tree.h"
#include "stream/layout.h"

namespace throng::draft {

/// The floor of a draft that is being worked on: the surfaces at one height, the others of their storey, and
/// the stairs that reach it.
class Level {
 public:
  /// Less than this is no other height.
  static constexpr double slack = 0.05;  // m

  Level(std::shared_ptr<const Draft> draft, double height);

  const Draft& draft() const { return *draft_; }
  const std::shared_ptr<const Draft>& shared_draft() const { return draft_; }
  double height() const { return height_; }

  /// Of all level surfaces and the ends of all stairs, and this one, from the lowest.
  const std::vector<double>& heights() const { return heights_; }

  bool shows(std::uint32_t surface) const { return surface == no_surface || shown_[surface]; }
  bool shows(const Shape& shape) const;

  /// What is on it, for the viewer's painters.
  const std::shared_ptr<const Layout>& scenery() const { return scenery_; }

  /// The walls of the floor below.
  const std::vector<Segment>& below() const { return below_; }

  /// Of its shapes, whose index is the id, and of the floor below, with `of_below` for an id.
  const SegmentTree& edges() const { return edges_; }
  static constexpr std::uint32_t of_below = UINT32_MAX - 1;

  /// The one whose edge is within reach, or else the smallest that the point is in. Null if there is none.
  const Shape* shape_at(Vec2 point, double reach, FunctionRef<bool(const Shape&)> suits) const;
  const Shape* edge_at(Vec2 point, double reach, FunctionRef<bool(const Shape&)> suits) const;

  /// Those that lie wholly in the box.
  Selection shapes_in(const Box& box) const;

  /// Of several, that nearest to this height. It may be no_surface.
  std::uint32_t surface_at(Vec2 point) const;

  /// The one or two that a door there would join at about this height, or none.
  std::vector<std::uint32_t> sides_for(const Segment& door, double height) const;

 private:
  void choose_surfaces(const Layout& layout);

  std::shared_ptr<const Draft> draft_;
  double height_;
  std::vector<double> heights_;
  std::vector<bool> shown_;
  std::shared_ptr<const Layout> scenery_;
  std::vector<Segment> below_;
  SegmentTree edges_;
  SegmentTree by_bounds_;
};

}  // namespace throng::draft
