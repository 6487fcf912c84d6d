#pragma once

#include <map>
#include <vector>

#include "engine/crowd.h"
#include "engine/guard.h"
#include "engine/walls.h"

namespace throng {

/// Moves walls at the scenario's times. A moving wall pushes people ahead of it. Where that would press
/// someone into another wall it waits, as a lift's door does, so that nobody ends up on the wrong side.
class WallMotions {
 public:
  WallMotions(const Scenario& scenario, Walls& walls, Guard& guard);

  /// One more, which starts now. It is an InputError unless a wall of that name can move.
  void improvise(const WallMotion& plan);

  /// Brings the walls to where they are at `time`.
  void advance(double time, double dt, Crowd& crowd, std::vector<std::string>& warnings);

  /// Whether a wall has yet to move, and is not waiting for someone to get out of its way.
  bool due() const;

  /// A movable wall, by its place in Walls::movable(), at a share of the last step.
  Segment during_step(std::size_t place, double share) const;

  void keep(const State& state);

 private:
  struct Motion {
    WallMotion plan;
    std::vector<std::uint32_t> places;
    std::optional<Vec2> pivot;
    double done = 0;  // the share of the motion
    std::optional<double> waiting_since;
    bool told = false;

    Vec2 moved(Vec2 point, double share) const;
  };

  struct Push {
    Slot slot;
    Vec2 to;
  };

  bool sweep(Motion& motion, double share, Crowd& crowd);
  bool push_aside(const Motion& motion, double share, const Crowd& crowd);

  Walls& walls_;
  Guard& guard_;
  std::map<std::string, std::vector<std::uint32_t>> places_;  // by name
  std::vector<Motion> motions_;
  std::vector<Walls::Item> step_start_;
  std::vector<Walls::Item> step_end_;  // before any jump
  std::vector<Slot> near_;
  std::vector<Push> pushes_;
};

}  // namespace throng
