#pragma once

#include "draft/changing.h"
#include "draft/editor.h"
#include "draft/snapping.h"

namespace throng::draft {

/// What the selecting tool has hold of while the button is down: a box, the selection, or one of its corners.
class Grip {
 public:
  /// More selected shapes than this show no corners to pull.
  static constexpr std::size_t most_with_handles = 60;

  /// The button goes down. With `adding`, the selection grows or shrinks.
  Grip(Editor& editor, Vec2 point, double reach, bool adding);

  void drag(Vec2 point, double reach, const Snapping& snapping);
  void release();

  const Reshaping& reshaping() const { return reshaping_; }
  const std::optional<Box>& box() const { return box_; }
  const Snap& snap() const { return snap_; }

 private:
  bool take_handle(double reach);
  void click();

  Editor& editor_;
  Vec2 start_;
  bool adding_;
  std::optional<Element::Id> under_;
  std::optional<Vec2> anchor_;                 // the corner that snaps; without one a box is drawn
  std::map<Element::Id, std::size_t> pulled_;  // corners, or none if the selection moves
  Polygon neighbours_;                         // of a pulled corner, for right angles
  Reshaping reshaping_;
  std::optional<Box> box_;
  Snap snap_;
};

/// Takes away the corner of an outline that is there, or else puts one into the edge that is.
std::optional<Edit> toggle_corner(const Editor& editor, Vec2 point, double reach, const Snapping& snapping);

}  // namespace throng::draft
