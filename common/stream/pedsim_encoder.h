#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stream/frame.h"

namespace throng {

/// Frames to PEDSIM's XML messages, in which a receiver keeps each thing until it is told otherwise.
class PedsimEncoder {
 public:
  /// Lines of one element each. The lines of one string must reach a receiver together.
  using Elements = std::vector<std::string>;

  /// Texts are cut to `max_text_bytes`, and metrics are split so that no string is much longer than four of
  /// them.
  explicit PedsimEncoder(std::size_t max_text_bytes) : max_text_bytes_(max_text_bytes) {}

  /// The timestep, and all that has changed since the frame before.
  Elements encode(const Frame& frame);

  /// The name, walls and waypoints of the last frame again, and recent removals, for whoever missed them.
  Elements repeat_scene();

 private:
  void add_scene(const Frame& frame, Elements& elements) const;
  void add_removals(const Frame& frame, Elements& elements);
  void add_metrics(const MetricSample& sample, Elements& elements) const;

  std::size_t max_text_bytes_;
  std::optional<Frame> last_;
  std::vector<std::uint32_t> recently_removed_;
};

}  // namespace throng
