#pragma once

#include <vector>

#include "routing/navigation.h"

namespace throng {

/// The navigation field at points on a grid, for showing. It has ways of its own, so that asking for it
/// cannot change a run.
class FieldSampler {
 public:
  struct Point {
    Vec2 position;
    std::uint32_t surface;
    Vec2 direction;
    double metres;  ///< Left to walk.
  };

  FieldSampler(const Scenario& scenario, double min_gap);

  /// Between neighbouring points.
  double spacing() const { return spacing_; }

  /// For someone who knows of these closed doors, or who walks `straight` at the target. Points from which
  /// there is no way are left out.
  std::vector<Point> towards(const Target& target, const std::vector<std::uint32_t>& closed, bool straight);

 private:
  std::optional<Point> best_way(Vec2 position, std::uint32_t surface, const Navigation::Trip& trip);

  const Scenario& scenario_;
  Navigation navigation_;
  std::set<Beliefs> beliefs_;  // plans are kept by their address
  double spacing_;
};

}  // namespace throng
