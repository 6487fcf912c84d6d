#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/number.h"
#include "geometry/torso.h"

// What a scenario may say of bodies and what they are made of. Only the contact model uses it.
namespace throng {

/// Of whatever names no material. A scenario need not define them.
constexpr std::string_view usual_body_material = "human_naked";
constexpr std::string_view usual_wall_material = "concrete";

struct Material {
  std::string name;
  double young_modulus = 0;  ///< Pa
  double shear_modulus = 0;  ///< Pa
  Place place;

  /// Its share of the inverse stiffness of a contact, in m/N.
  double normal_compliance() const {
    return (4 * shear_modulus - young_modulus) / (4 * shear_modulus * shear_modulus);
  }
  double tangential_compliance() const {
    return (6 * shear_modulus - young_modulus) / (8 * shear_modulus * shear_modulus);
  }
};

struct MaterialPair {
  std::string first;
  std::string second;
  double normal_damping = 0;      ///< kg/s
  double tangential_damping = 0;  ///< kg/s
  double friction = 0;
  Place place;
};

struct BodyPart {
  Disk disk;
  std::string material;
};

/// A body as it is given, instead of one drawn from the model's distributions.
struct RigidBody {
  double mass = 0;             ///< kg
  double inertia = 0;          ///< kg m², about the vertical through the centre of mass
  double floor_damping = 2;    ///< 1/s
  double angular_damping = 2;  ///< 1/s
  std::vector<BodyPart> parts;

  /// At the start. Angles are radians here, as in CrowdMechanics' files.
  Vec2 velocity;
  double theta = 0;
  double omega = 0;

  /// They act all the time, beside what drives it along its route.
  Vec2 force;
  double torque = 0;

  Place place;

  /// The radius of the circle round its centre of mass that holds it.
  double reach() const {
    double furthest = 0;
    for (const BodyPart& part : parts) furthest = std::max(furthest, part.disk.reach());
    return furthest;
  }

  /// That as the parameter "radius", by which people are placed and their ways are found.
  std::string radius_text() const { return format_number(std::clamp(reach(), 0.01, 2.0)); }
};

/// What the readers accept, in SI units. Files say "never" with numbers such as 1e20.
namespace body_ranges {
constexpr Range modulus{1, 1e50};
constexpr Range contact_damping{0, 1e9};
constexpr Range friction{0, 1e50};
constexpr Range mass{1e-3, 1e50};
constexpr Range inertia{1e-9, 1e50};
constexpr Range damping{0, 1e4};
constexpr Range radius{1e-3, 10};
constexpr Range speed{-1000, 1000};
constexpr Range angle{-1e9, 1e9};
constexpr Range force{-1e9, 1e9};
}  // namespace body_ranges

}  // namespace throng
