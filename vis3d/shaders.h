#pragma once

#include <string>

namespace throng {

enum class Shading {
  Solid,
  Tiled,   ///< A floor, with a line every metre.
  Flat,    ///< Unlit.
  Figure,  ///< These three are drawn once for each Instance.
  Shadow,
  Sprite,  ///< A point, on which a tiny figure is painted.
};

struct Shaders {
  std::string vertex;
  std::string fragment;
};

/// GLSL 3.3. Uniforms: `camera`, `eye`, `focal` and `picture` (its size).
Shaders shaders_for(Shading shading);

}  // namespace throng
