#pragma once

#include <string>
#include <vector>

#include "base/number.h"
#include "geometry/vec.h"

namespace throng::html {

/// A plot of y against x. Points that are not finite are left out.
struct Chart {
  /// Eight colours take turns. The last two are grey and that of the text.
  static constexpr std::size_t grey = 6;
  static constexpr std::size_t ink = 7;

  struct Series {
    enum Kind { Curve, Dots, Cloud };

    std::string name;  ///< For the legend, if it has one.
    Kind kind;
    std::size_t colour;
    std::vector<Vec2> points;
    std::vector<double> errors;  ///< Half the height of each point's bar, if they have any.
  };

  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  std::vector<Range> bands;  ///< Shaded stretches of x.
  bool x_from_zero = false;  ///< y always includes it.

  std::string svg() const;
};

}  // namespace throng::html
