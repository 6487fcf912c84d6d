// Appendix A of the manual of JuPedSim 0.7, with the conditions that its program adds.

#include "models/ellipses/forces.h"

namespace throng::ellipses {

double Gompertz::from_person(const Body& own, const Body& other, Vec2 towards, double distance) const {
  if (dot(own.velocity, towards) < receding_at) return 0;
  const double overlap =
      1 - (distance + slack) / (own.radius_towards(towards) + other.radius_towards(towards));
  return people.strength * own.wish * people.curve(overlap);
}

double Gompertz::from_wall(const Body& own, const WallContact& wall) const {
  if (dot(own.velocity, wall.towards) <= 0) return 0;
  return walls.strength * own.wish * walls.curve(1 - (wall.distance + slack) / wall_contact);
}

}  // namespace throng::ellipses
