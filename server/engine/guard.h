#pragma once

#include "engine/crowd.h"
#include "engine/walls.h"
#include "engine/workers.h"

namespace throng {

enum class WallGuard {
  /// Bodies keep their radius from every wall and slide along it. Nobody gets through.
  Slide,

  /// libpedsim's: a move that meets a wall ends 0.1 m before it. That step back can cross another wall.
  StepBack,
};

/// Corrects what a model did in a step, so that no model has to get walls or finite numbers right by itself.
void guard_moves(WallGuard guard, const Walls& walls, double dt, Crowd& crowd, Workers& workers);

/// How far a body can go along `path`, or beside it. The straight way there comes no nearer to any wall than
/// `radius`, or than it started if that was nearer.
Vec2 slide(const Walls& walls, const Segment& path, double radius);

/// A point on a wall has no side to be kept on. This moves it off by a millimetre.
Vec2 off_the_walls(const Walls& walls, Vec2 point);

}  // namespace throng
