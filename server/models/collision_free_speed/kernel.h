#pragma once

#include <memory>

#include "engine/model.h"

namespace throng::collision_free_speed {

struct PairSettings {
  double strength;  // A
  double decay;     // D, m
  double range;     // m
};

struct Course {
  Vec2 direction;  ///< A unit vector, or zero if all pulls cancel.
  double gap;      ///< m to the body of the nearest person in that direction; infinite if there is none.
};

class PairKernel {
 public:
  /// Where an agent would go if there were nobody else, before it is made a unit vector.
  using Pull = FunctionRef<Vec2(Slot)>;

  /// Called once for each agent, from any thread. It may change that agent's position and velocity.
  using Consumer = FunctionRef<void(Slot, const Course&)>;

  virtual ~PairKernel() = default;
  virtual void steer(const Step& step, const PairSettings& settings, Pull pull, Consumer consume) = 0;
};

/// A direction with the turn away from each neighbour added, in the plain way.
Vec2 turned_by_neighbours(const Step& step, const PairSettings& settings, Slot slot, Vec2 direction);

std::unique_ptr<PairKernel> make_reference_kernel();
std::unique_ptr<PairKernel> make_tuned_kernel();

}  // namespace throng::collision_free_speed
