#pragma once

#include <array>
#include <vector>

#include "engine/crowd.h"
#include "engine/workers.h"
#include "engine/zone_index.h"

namespace throng {

/// Scales the router's directions: to nothing for those who have not set off yet, and to the speed of a
/// slope.
class Pace {
 public:
  explicit Pace(const Scenario& scenario);

  void apply(Crowd& crowd, double time, bool all_have_set_off, Workers& workers) const;

 private:
  using SlopeSpeeds = std::array<Distribution, 6>;  // up and down on stairs, escalators and idle ones

  const Scenario& scenario_;
  ZoneIndex<Treads> treads_;
  std::vector<SlopeSpeeds> speeds_;  // by group; empty if nothing slopes
};

/// What few of the group exceed on any slope, or 0, for models that work out how far to look.
double top_slope_speed(const Scenario& scenario, const Group& group);

}  // namespace throng
