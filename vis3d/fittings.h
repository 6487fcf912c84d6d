#pragma once

#include "vis3d/scenery.h"

namespace throng {

/// What moves in a building: its doors, and walls that move.
class Fittings {
 public:
  static constexpr double door_height = 2.1;  // m

  /// Doors swing by the frames' times. True if anything stands elsewhere than before.
  bool follow(const Frame& frame);

  Scenery build(const Site& site) const;

  const std::vector<WallShape>& moved_walls() const { return moved_walls_; }

 private:
  std::uint64_t run_ = 0;
  double time_ = 0;
  std::vector<double> openness_;  // by door, from 0 to 1
  std::vector<std::uint32_t> closed_;
  std::vector<WallShape> moved_walls_;
};

}  // namespace throng
