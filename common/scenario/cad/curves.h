#pragma once

#include <vector>

#include "geometry/vec.h"

// Curves as chains of straight pieces, which stray from them by about `tolerance` at most.
namespace throng::cad {

/// The points centre + cos(t) major + sin(t) minor, with t from `start` through `sweep`. Both ends are
/// included.
std::vector<Vec2> along_ellipse(Vec2 centre, Vec2 major, Vec2 minor, double start, double sweep,
                                double tolerance);

struct Spline {
  std::size_t degree = 3;
  std::vector<Vec2> controls;
  std::vector<double> knots;
  std::vector<double> weights;  ///< Empty if all are 1.

  bool valid() const;
};

std::vector<Vec2> along_spline(const Spline& spline, double tolerance);

}  // namespace throng::cad
