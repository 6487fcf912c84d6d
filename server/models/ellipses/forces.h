#pragma once

#include <variant>

#include "models/wall_contacts.h"

namespace throng::ellipses {

/// An agent at the start of a step.
struct Body {
  Vec2 velocity;
  Vec2 heading;  ///< The unit velocity, or zero at rest.
  Shape shape;
  double wish;  ///< m/s; the desired speed here and now

  /// Towards a unit vector. JuPedSim's form, which is not quite the ellipse's radius.
  double radius_towards(Vec2 direction) const {
    const double cosine = dot(heading, direction);
    return std::sqrt(shape.across * shape.across +
                     (shape.along * shape.along - shape.across * shape.across) * cosine * cosine);
  }
};

/// Each force is an acceleration away from the other. `towards` is the unit vector to it.
struct Gcfm {
  struct Law {
    double strength;  // nu
    double max;       // M
    double range;     // R, m
    double blend;     // w, m

    /// The factor of S at this gap: 1/gap, made finite on contact and brought to zero at the range.
    double falloff(double gap) const;
  };

  static constexpr double contact = 0.5;       // m; the gap round which the force levels off
  static constexpr double excess_speed = 1.5;  // m/s above the desired speed, at most
  static constexpr double stiffness = 100;     // 1/(m s), times the desired speed

  Law people;
  Law walls;

  /// m between centres, within which a spring acts. The published force levels off below what drives people,
  /// who then walk through each other.
  double core;

  double pair_range(double largest_semi_axis) const { return people.range + 2 * largest_semi_axis; }
  double wall_range(double largest_semi_axis) const { return walls.range + largest_semi_axis; }
  double from_person(const Body& own, const Body& other, Vec2 towards, double distance) const;
  double from_wall(const Body& own, const WallContact& wall) const;
};

struct Gompertz {
  struct Law {
    double strength;   // nu, 1/s
    double shift;      // b
    double steepness;  // c

    double curve(double overlap) const { return std::exp(-shift * std::exp(-steepness * overlap)); }

    /// In units of the distance of contact. Beyond it the curve is below 1e-7.
    double reach() const { return 1 + std::max(0.0, std::log(16.2 / shift)) / steepness; }
  };

  static constexpr double slack = 0.001;         // m, added to each distance
  static constexpr double wall_contact = 0.1;    // m
  static constexpr double receding_at = -0.387;  // m/s towards the other, below which it is not felt
  static constexpr double excess_speed = 0.2;

  Law people;
  Law walls;

  double pair_range(double largest_semi_axis) const { return 2 * largest_semi_axis * people.reach(); }
  double wall_range(double) const { return wall_contact * walls.reach(); }
  double from_person(const Body& own, const Body& other, Vec2 towards, double distance) const;
  double from_wall(const Body& own, const WallContact& wall) const;
};

using ForceLaws = std::variant<Gcfm, Gompertz>;

/// Sums the forces between people.
class PairKernel {
 public:
  /// Called once for each agent, from any thread.
  using Consumer = FunctionRef<void(Slot, Vec2 force)>;

  virtual ~PairKernel() = default;
  virtual void sum(const Step& step, const ForceLaws& forces, std::span<const Body> bodies, double range,
                   Consumer consume) = 0;
};

std::unique_ptr<PairKernel> make_reference_kernel();
std::unique_ptr<PairKernel> make_tuned_kernel();

}  // namespace throng::ellipses
