#pragma once

#include <vector>

#include "engine/model.h"

namespace throng {

/// What the models share in which the speed follows the gap ahead. An agent's first trait is its time gap.
class Headways {
 public:
  /// Of the largest and the fastest.
  struct Extremes {
    double radius = 0;   ///< m
    double headway = 0;  ///< m; the gap that is kept at full speed
  };

  /// How far people with these extremes affect each other.
  using Reach = FunctionRef<double(Extremes)>;

  explicit Headways(const Scenario& scenario);

  /// A grid for the scenario's groups.
  Vec2 cell_size(Reach reach) const;

  void admit(const Person& person, std::span<float> traits);

  /// Of those admitted so far.
  Extremes extremes() const { return extremes_; }

  /// Moves an agent along a unit vector, as fast as the gap allows, and at the speed that it wishes at most.
  static void walk(const Step& step, Slot slot, Vec2 direction, double gap, double wish) {
    Crowd& crowd = step.crowd;
    crowd.velocity[slot] = std::clamp(gap / crowd.traits_of(slot)[0], 0.0, wish) * direction;
    crowd.position[slot] += step.dt * crowd.velocity[slot];
  }

  void keep(const State& state);

 private:
  struct OfGroup {
    Distribution time_gap;
    double top_slope_speed;
    Extremes usual;
  };

  std::uint64_t seed_;
  std::vector<OfGroup> groups_;
  Extremes extremes_;
};

/// In a dense jam, neighbours and walls can turn everybody towards someone whom they touch, and then nobody
/// ever moves. So someone who is held up now and then ignores their turn for a second. The gap ahead still
/// sets the speed.
inline bool insists(const Step& step, const Person& person) {
  return person.held_up() && (person.id + static_cast<std::uint32_t>(step.time)) % 4 == 0;
}

/// A pull that outweighs all others. The opening may be only a few degrees wide, so each step tries another
/// direction.
Vec2 insistence(const Step& step, Slot slot);

}  // namespace throng
