#pragma once

#include "engine/model.h"

namespace throng {

/// The point of a wall that is nearest to an agent.
struct WallContact {
  Vec2 towards;  ///< The unit vector to it.
  double distance;
  bool face_on;  ///< It is the foot of the perpendicular, and not an end of the wall.
};

/// Whether a wall may be this near to where the person was at the start of the step.
inline bool may_be_near_a_wall(const Step& step, const Person& person, double range) {
  return person.clearance <= range || step.walls.on(person.surface).has_movable();
}

/// Each wall within the range that the agent is beside and, of all the ends of walls, only the nearest one
/// and the nearest opposite. So a wall pushes the same whether it is drawn in one piece or in a hundred.
void for_each_wall_contact(const Step& step, Slot slot, double range,
                           FunctionRef<void(const WallContact&)> visit);

}  // namespace throng
