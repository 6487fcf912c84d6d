#pragma once

#include <optional>
#include <string>

#include "html/svg.h"

namespace throng::html {

/// Values in the squares of a grid, on a floor plan.
struct HeatMap {
  /// The room that its scale needs under the plan.
  static constexpr double legend_height = 44;

  std::string title;
  Vec2 top_left;
  Vec2 square;
  std::size_t columns = 0;
  std::vector<double> values;  ///< Row by row, from the top. A square with NaN stays empty.

  /// The squares and their scale, which starts at 0.
  std::string svg(const PlanFrame& frame) const;
};

}  // namespace throng::html
