#pragma once

#include "analysis/area_density.h"

namespace throng::analysis {

/// Spreads Voronoi cells over a grid that starts at the top left of a storey.
class ProfileMaker {
 public:
  /// Squares so small that there would be too many are an InputError.
  ProfileMaker(std::size_t storey, const Box& bounds, std::optional<Vec2> square);

  void add(const Region& cell, double speed);

  /// Of the cells that were added since the last one.
  Profile take(bool arithmetic_speed);

 private:
  struct Squares {
    std::size_t first;
    std::size_t end;
  };

  void spread(const Polygon& ring, double sign, Squares rows, Squares columns);

  Profile blank_;
  std::vector<VoronoiSum> sums_;
  std::vector<double> overlaps_;  // of one cell, in the squares of its bounds
  Polygon rest_, strip_, piece_;
};

}  // namespace throng::analysis
