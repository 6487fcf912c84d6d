#pragma once

#include <memory>

#include "engine/model.h"

namespace throng::anticipation_velocity {

/// The symbols are those of docs/default-model.md.
struct PairSettings {
  double strength;        // A
  double decay;           // D, m
  double sidestep;        // k
  double anticipation;    // t_a, s
  double sight;           // m
  double lead;            // t_l, s
  double personal_space;  // p, m
  double shoulder_turn;   // c
  double range;           // m; beyond it nobody matters
};

/// Someone who is this near to dead ahead is passed on one's own right, so that two who meet head-on agree.
constexpr double dead_ahead = 1e-3;  // m

/// Someone who wants to go straight back has no shorter side to swing round by, and takes the right.
constexpr double straight_back = -0.995;  // a cosine
constexpr double first_swing = 0.1;

/// What an agent brings to a step, apart from its neighbours.
struct Intent {
  Vec2 pull;     ///< The desired direction, with the turn away from walls.
  Vec2 heading;  ///< As it was, or zero for someone who can take any at once.
  Vec2 wall;     ///< The unit vector to a wall that it is up against, or zero.
  double turn;   ///< The share of the way to the new direction that the heading takes.
};

struct Course {
  Vec2 heading;  ///< A unit vector, or zero if all pulls cancel.
  double gap;    ///< m; infinite if nobody is in the way. Against a wall, the way is along it.
};

class PairKernel {
 public:
  using Intend = FunctionRef<Intent(Slot)>;

  /// Called once for each agent, from any thread. It may change that agent's position, velocity and traits.
  using Consumer = FunctionRef<void(Slot, const Course&)>;

  virtual ~PairKernel() = default;
  virtual void steer(const Step& step, const PairSettings& settings, Intend intend, Consumer consume) = 0;
};

/// A neighbour, as an agent sees them.
struct Other {
  Vec2 offset;
  Vec2 velocity;
  double l;          ///< The distance at which the two touch.
  double agreement;  ///< The cosine between their desired directions.
};

Vec2 turn_away_from(const Other& other, const PairSettings& settings);

/// Infinite unless the other is in the way along `e`.
double gap_to(const Other& other, const PairSettings& settings, Vec2 e);

/// The two terms that neighbours add to the direction.
struct Turns {
  Vec2 away;
  Vec2 aside;
};

/// In the plain way, with the velocities before the step.
Turns turns_by_neighbours(const Step& step, const PairSettings& settings, std::span<const Vec2> velocities,
                          Slot slot, Vec2 heading);

std::unique_ptr<PairKernel> make_reference_kernel();
std::unique_ptr<PairKernel> make_tuned_kernel();

}  // namespace throng::anticipation_velocity
