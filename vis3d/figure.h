#pragma once

#include "vis3d/mesh.h"

namespace throng {

constexpr float figure_height = 1.75F;  // m

/// A person who stands at the origin and faces along x. In place of a colour, each vertex has: how far its
/// limb swings with a stride, the height of that limb's joint, whether it is below the knee, and its
/// material (0 shirt, 1 trousers, 2 skin, 3 hair).
Mesh fine_figure();

/// The same in a fifth of the triangles.
Mesh coarse_figure();

/// A square on the ground.
Mesh figure_shadow();

}  // namespace throng
