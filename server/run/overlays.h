#pragma once

#include "engine/simulation.h"
#include "routing/field_sampler.h"
#include "stream/frame.h"

namespace throng {

/// Makes the overlays of a simulation's frames.
class Overlays {
 public:
  explicit Overlays(const Simulation& simulation) : simulation_(simulation) {}

  /// `share` is the part of the last step that the frame shows. Forces need a step that noted them.
  void add(OverlaySet wanted, double share, Frame& frame);

 private:
  void add_forces(double share, Frame& frame) const;
  std::shared_ptr<const Overlay> force_chains(const Loads& loads, double share) const;
  std::shared_ptr<const Overlay> neighbour_grid() const;
  std::shared_ptr<const Overlay> navigation_field(const Frame& frame);

  const Simulation& simulation_;

  // The field stays the same for many frames.
  std::optional<FieldSampler> sampler_;
  const Target* target_ = nullptr;
  std::vector<std::uint32_t> closed_;
  std::shared_ptr<const Overlay> field_;
};

}  // namespace throng
