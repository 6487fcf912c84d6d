#pragma once

#include <memory>

#include "models/headways.h"
#include "models/wall_contacts.h"

namespace throng::collision_free_speed {

struct Settings {
  double strength;  // A
  double decay;     // D, m
  double range;     // m
  double wall_strength;
  double wall_decay;  // m
  double wall_reach;  // m from the body
};

Vec2 turned_by_walls(const Step& step, const Settings& settings, Slot slot, Vec2 direction);

/// Where an agent would go if there were nobody else, before it is made a unit vector.
inline Vec2 pull(const Step& step, const Settings& settings, Slot slot, Vec2 desired) {
  const Person& person = step.crowd.person[slot];
  if (insists(step, person)) return insistence(step, slot);
  if (!may_be_near_a_wall(step, person, person.radius + settings.wall_reach)) return desired;
  return turned_by_walls(step, settings, slot, desired);
}

/// A direction with the turn away from each neighbour added, in the plain way.
Vec2 turned_by_neighbours(const Step& step, const Settings& settings, Slot slot, Vec2 direction);

class PairKernel {
 public:
  virtual ~PairKernel() = default;
  virtual void move(const Step& step, const Settings& settings) = 0;
};

std::unique_ptr<PairKernel> make_reference_kernel();
std::unique_ptr<PairKernel> make_tuned_kernel();

}  // namespace throng::collision_free_speed
