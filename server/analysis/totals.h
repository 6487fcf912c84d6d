#pragma once

#include <string>

#include "analysis/reading.h"
#include "analysis/setup.h"

namespace throng {
class State;
}

namespace throng::analysis {

/// A few numbers for each line and area, over its period.
struct Totals {
  using Numbers = std::vector<std::pair<std::string, std::optional<double>>>;

  struct Line {
    std::string name;
    Range period;
    double width = 0;  ///< m
    std::int64_t count = 0;
    double first = 0;  ///< s
    double last = 0;
    Mean speed;

    /// People a second between the first and the last, if there were several.
    std::optional<double> flow() const;

    /// Under the keys that docs/analysis.md lists.
    Numbers numbers() const;
  };

  /// Over the frames in which someone is inside.
  struct Area {
    std::string name;
    Range period;
    Mean density, speed, classic_density, classic_speed;
    double peak_density = 0;

    Numbers numbers() const;
  };

  Totals() = default;
  explicit Totals(const Setup& setup);

  void add(const Reading& reading);
  void keep(const State& state);

  /// Of all, as "line.NAME.KEY" and "area.NAME.KEY".
  Numbers numbers() const;

  /// A table for the terminal, after an empty line. Nothing if there are no lines and areas.
  std::string text() const;

  std::vector<Line> lines;
  std::vector<Area> areas;
  std::string voronoi_unit;
};

}  // namespace throng::analysis
