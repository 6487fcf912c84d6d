#pragma once

#include "engine/crowd.h"
#include "engine/grid.h"
#include "engine/guard.h"
#include "engine/itineraries.h"
#include "engine/walls.h"
#include "engine/workers.h"

namespace throng {

/// What a router or a model works on. The crowd is sorted, and `previous` equals `position`.
struct Step {
  Crowd& crowd;
  const Grid& grid;
  const Walls& walls;
  const Itineraries& itineraries;
  Workers& workers;
  double dt;
  std::uint64_t seed;
  std::int64_t number;
};

/// Finds the way to each agent's goal.
class Router {
 public:
  virtual ~Router() = default;

  /// Sets every agent's direction.
  virtual void route(const Step& step) = 0;
};

/// A locomotion model: how people move, given where they want to go.
class Model {
 public:
  struct Needs {
    Vec2 cell_size;  ///< Of the neighbour grid.
    WallGuard guard = WallGuard::Slide;
    TargetRules targets;
  };

  virtual ~Model() = default;

  virtual Needs needs() const = 0;

  /// Sets every agent's position and velocity. Each agent's must follow from the state before the step alone,
  /// so that the result does not depend on threads.
  virtual void move(const Step& step) = 0;
};

}  // namespace throng
