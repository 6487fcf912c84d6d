#pragma once

#include "geometry/vec.h"

namespace throng {

/// A point of view that a scenario or a program proposes to 3D viewers.
struct Camera {
  Vec3 position;
  Vec3 direction;

  bool operator==(const Camera&) const = default;
};

}  // namespace throng
