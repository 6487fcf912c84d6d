#pragma once

#include <span>

#include "draft/level.h"

namespace throng::draft {

struct Snap {
  enum class To { Nothing, Grid, End, Edge, RightAngle };

  Vec2 point;
  To to = To::Nothing;
};

/// Where a point near the pointer is meant to be.
struct Snapping {
  double grid = 0.25;  ///< m, or 0 for none
  bool ends = true;    ///< And the lines between them.
  bool right_angles = true;

  /// `reach` is in metres. `before` are the points drawn so far, and what is `held` does not attract.
  Snap snap(const Level& level, Vec2 pointer, double reach, std::span<const Vec2> before = {},
            const Selection& held = {}) const;

  /// Without a grid, to a millimetre.
  Vec2 on_grid(Vec2 point) const;
};

}  // namespace throng::draft
