// Chraibi, Seyfried and Schadschneider (2010), "Generalized centrifugal-force model for pedestrian dynamics",
// as JuPedSim 0.7 computes it.

#include "models/ellipses/forces.h"

namespace throng::ellipses {
namespace {

struct Knot {
  double x;
  double value;
  double slope;
};

double hermite(Knot from, Knot to, double x) {
  const double width = to.x - from.x;
  const double t = (x - from.x) / width;
  return (1 - t) * (1 - t) * ((1 + 2 * t) * from.value + t * width * from.slope) +
         t * t * ((3 - 2 * t) * to.value + (t - 1) * width * to.slope);
}

Knot inverse_at(double x) {
  return {x, 1 / x, -1 / (x * x)};
}

double square(double x) {
  return x * x;
}

}  // namespace

double Gcfm::Law::falloff(double gap) const {
  const Knot level{contact - blend, max / (contact + blend), 0};
  if (gap >= range) return 0;
  if (gap > range - blend) return hermite(inverse_at(range - blend), {range, 0, 0}, gap);
  if (gap >= contact + blend) return 1 / gap;
  if (gap > level.x) return hermite(level, inverse_at(contact + blend), gap);
  return level.value;
}

double Gcfm::from_person(const Body& own, const Body& other, Vec2 towards, double distance) const {
  const double view = std::max(0.0, dot(own.heading, towards));
  const double closing = std::max(0.0, dot(own.velocity - other.velocity, towards));
  const double gap = distance - own.radius_towards(towards) - other.radius_towards(towards);
  return view * square(people.strength * own.wish + closing) * people.falloff(gap) +
         stiffness * own.wish * std::max(0.0, core - distance);
}

double Gcfm::from_wall(const Body& own, const WallContact& wall) const {
  const double view = dot(own.heading, wall.towards);
  if (!wall.face_on || view <= 0) return 0;
  const double radius = own.radius_towards(wall.towards);
  const double gap = wall.distance - radius;
  if (gap <= contact - walls.blend + radius) return walls.max;
  return view * square(walls.strength * own.wish + dot(own.velocity, wall.towards)) * walls.falloff(gap);
}

}  // namespace throng::ellipses
