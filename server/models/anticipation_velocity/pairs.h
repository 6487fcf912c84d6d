#pragma once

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

}  // namespace throng::anticipation_velocity
