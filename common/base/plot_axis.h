#pragma once

#include <string>
#include <vector>

#include "base/number.h"

namespace throng {

/// Maps the values of a plot to places: shares of its width or height.
class PlotAxis {
 public:
  struct Tick {
    double place;
    std::string label;
  };

  /// Holds the values, with a little room at both ends.
  explicit PlotAxis(const std::vector<double>& values);

  double place(double value) const { return (value - range_.min) / (range_.max - range_.min); }

  /// At multiples of 1, 2 or 5 times a power of ten.
  std::vector<Tick> ticks(double least_step = 0) const;

 private:
  Range range_{0, 1};
};

}  // namespace throng
