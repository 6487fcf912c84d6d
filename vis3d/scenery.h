#pragma once

#include "vis3d/site.h"

namespace throng {

/// Meshes, by how they are drawn.
struct Scenery {
  Mesh floors;  ///< Tiled.
  Mesh solid;
  Mesh shade;  ///< Lies on the floors.
  Mesh glass;
};

/// The ground, floors and stairs, and all walls but those in `moving`.
Scenery build_scenery(const Site& site, const std::vector<WallShape>& moving);

/// One that is invisible adds nothing.
void add_wall(Scenery& scenery, const Site& site, const WallShape& wall, bool moves);

}  // namespace throng
