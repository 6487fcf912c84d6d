#pragma once

#include "vis3d/camera_rig.h"
#include "vis3d/site.h"

namespace throng {

/// One person, as the shaders get it.
struct Instance {
  QVector3D feet;
  float heading;
  float colour;  ///< 0xRRGGBB, which a float holds exactly
  float phase;   ///< rad, of the stride
  float stride;  ///< rad that a leg swings to each side
  float scale;
};

/// Those in view, by how much detail their size on the screen deserves.
struct Cast {
  std::vector<Instance> fine;
  std::vector<Instance> coarse;
  std::vector<Instance> far;
};

float scale_of(const Frame& frame, std::size_t row);

/// `hidden` is the row of whoever holds the camera.
Cast cast_of(const Frame& frame, const std::vector<QRgb>& colours, const Site& site, const Lens& lens,
             std::optional<std::size_t> hidden);

}  // namespace throng
