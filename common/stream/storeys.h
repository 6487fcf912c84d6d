#pragma once

#include <vector>

#include "stream/frame.h"

namespace throng {

/// Sorts the surfaces of a building into storeys, from the lowest up, so that none hides another in the plan
/// of its storey. A stair belongs to the storey from which it rises, where it can.
class Storeys {
 public:
  Storeys() = default;
  explicit Storeys(const Layout& layout);

  /// At least one.
  std::size_t count() const { return heights_.size(); }

  /// Of its lowest surface.
  double height(std::size_t storey) const { return heights_[storey]; }

  /// Of the lowest corner of any surface.
  double lowest() const { return lowest_; }

  /// The lowest for what is on no surface.
  std::size_t of_surface(std::uint32_t surface) const {
    return surface < by_surface_.size() ? by_surface_[surface] : 0;
  }

  /// By its surface or, if the frame tells none, by its height.
  std::size_t of_agent(const Agents& agents, std::size_t row) const;

 private:
  std::vector<std::size_t> by_surface_;
  std::vector<double> heights_ = {0};
  double lowest_ = 0;
};

}  // namespace throng
