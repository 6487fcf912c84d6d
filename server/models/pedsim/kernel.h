#pragma once

#include <memory>

#include "engine/model.h"

// The part of the model that looks at pairs of agents, which is where the time goes.
namespace throng::pedsim {

// Moussaid et al. (2009), "Experimental study of the behavioural mechanisms underlying self-organization in
// human crowds", under their names.
constexpr double lambda = 2;    // weight of the relative velocity against the direction
constexpr double gamma = 0.35;  // range, as a share of the interaction vector
constexpr double n_turn = 2;    // how fast the sideways force falls with the angle
constexpr double n_brake = 3;   // and the braking force

/// The radius that PEDSIM's distances are meant for. Larger bodies push from further away.
constexpr double standard_radius = 0.2;  // m

constexpr double oncoming_angle = 2.5;  // rad; who walks at more than this to one's own direction is oncoming
constexpr double lookahead_cone = 0.3;  // rad, to each side

/// The corrected model counts someone within this angle of dead ahead as to the left, so that both keep
/// right.
constexpr double dead_ahead = 1e-3;  // rad

struct PairSettings {
  double social_range;     // m
  double lookahead_range;  // m
  bool original;
  bool shielded = false;  // walls hide people, as they do in a building
};

/// What all others together do to one agent.
struct Interaction {
  Vec2 social;               ///< Before its weight.
  int lookahead_votes = 0;   ///< Oncoming people ahead on the right, less those on the left.
  bool shares_spot = false;  ///< Someone stands on the very same spot, and so pushes in no direction.
};

class PairKernel {
 public:
  /// The way that an agent looks ahead, of any length; zero if it does not.
  using Gaze = FunctionRef<Vec2(Slot)>;

  /// Called once for each agent, from any thread. It may change that agent's position and velocity.
  using Consumer = FunctionRef<void(Slot, const Interaction&)>;

  virtual ~PairKernel() = default;
  virtual void interact(const Step& step, Gaze gaze, Consumer consume) = 0;
};

std::unique_ptr<PairKernel> make_reference_kernel(const PairSettings& settings);
std::unique_ptr<PairKernel> make_tuned_kernel(const PairSettings& settings);

}  // namespace throng::pedsim
