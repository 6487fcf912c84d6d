#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/box.h"

// How a viewer follows a crowd that is too large to send. proto/throng/v1/stream.proto describes each field.
namespace throng {

struct Frame;
class Storeys;

struct Focus {
  std::uint32_t most_agents = 0;  ///< 0 asks for everybody.
  std::optional<Box> region;
  double cell = 0;  ///< m
  std::optional<Vec3> eye;

  bool takes_all(std::size_t agents) const { return most_agents == 0 || agents <= most_agents; }

  bool operator==(const Focus&) const = default;
};

struct DensityImage {
  /// Of all images of a frame. Cells grow until there are no more.
  static constexpr std::size_t most_cells = 300'000;

  std::uint32_t storey = 0;
  Vec2 corner;
  double cell = 1;  ///< m
  std::uint32_t columns = 1;
  std::vector<std::uint32_t> counts;

  bool operator==(const DensityImage&) const = default;
};

struct Excerpt {
  Focus focus;
  std::uint32_t agents = 0;
  Box bounds;
  std::vector<DensityImage> images;

  bool operator==(const Excerpt&) const = default;
};

/// What there is to send of a whole frame with more agents than the focus takes.
Frame excerpt_of(const Frame& frame, const Focus& focus, const Storeys& storeys);

}  // namespace throng
