#include "scenario/check_bodies.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/nearest_name.h"

namespace throng {
namespace {

void check_name(const std::string& name, Place place, const Scenario& scenario, Problems& problems) {
  if (name.empty() || name == usual_body_material || name == usual_wall_material ||
      std::ranges::count(scenario.materials, name, &Material::name) > 0)
    return;
  problems.error(place, fmt::format("there is no material {}{}", in_quotes(name),
                                    nearest_name(name, scenario.materials, problems)));
}

void warn_of_idle_parameters(const Scenario& scenario, Problems& problems) {
  if (scenario.groups.empty() ||
      !std::ranges::all_of(scenario.groups, [](const Group& g) { return g.body.has_value(); }))
    return;
  const auto warn = [&](std::initializer_list<std::string_view> keys, std::string_view cause) {
    for (const std::string_view key : keys) {
      if (scenario.parameters.contains(key)) problems.warn(0, fmt::format("{} {}", key, cause));
    }
  };
  warn({"mass", "depth_ratio", "relaxation_time"}, "has no effect, since the scenario gives every body");
  if (!scenario.material_pairs.empty()) {
    warn({"friction", "normal_damping", "tangential_damping", "young_modulus", "poisson_ratio"},
         "has no effect on the materials that the scenario lists");
  }
}

}  // namespace

void check_materials(const Scenario& scenario, Problems& problems) {
  if (scenario.materials.size() > limits::materials) {
    return problems.error(scenario.materials.back().place,
                          fmt::format("there are more than the limit of {} materials", limits::materials));
  }
  std::set<std::string> names;
  for (const Material& material : scenario.materials) {
    if (!names.insert(material.name).second)
      problems.error(material.place, fmt::format("there is already a material {}", in_quotes(material.name)));
    if (material.normal_compliance() <= 0) {
      problems.error(
          material.place,
          "Young's modulus must be less than four times the shear modulus, or a contact has no stiffness");
    }
  }
  std::map<std::pair<std::string, std::string>, std::array<double, 3>> laws;
  for (const MaterialPair& pair : scenario.material_pairs) {
    const std::array law = {pair.normal_damping, pair.tangential_damping, pair.friction};
    if (std::exchange(laws.try_emplace(std::minmax(pair.first, pair.second), law).first->second, law) != law)
      problems.warn(pair.place,
                    "these two materials are given again, with values that replace the earlier ones");
    check_name(pair.first, pair.place, scenario, problems);
    if (pair.second != pair.first) check_name(pair.second, pair.place, scenario, problems);
  }
}

void check_parts(const RigidBody& body, Problems& problems) {
  if (body.parts.empty() || body.parts.size() > limits::disks)
    problems.error(body.place, fmt::format("a body has from 1 to {} disks, and this has {}", limits::disks,
                                           body.parts.size()));
}

void check_bodies(const Scenario& scenario, Problems& problems) {
  check_materials(scenario, problems);
  if (scenario.materials.size() > limits::materials) return;
  for (const Wall& wall : scenario.walls) check_name(wall.material, wall.place, scenario, problems);
  bool told = model_spec(scenario.model).rigid_bodies;
  if (told) warn_of_idle_parameters(scenario, problems);
  for (const Group& group : scenario.groups) {
    if (!group.body) continue;
    check_parts(*group.body, problems);
    for (const BodyPart& part : group.body->parts)
      check_name(part.material, group.body->place, scenario, problems);
    if (!std::exchange(told, true))
      problems.warn(
          group.body->place,
          fmt::format("{} has no use for bodies and the forces on them; contact has", scenario.model));
  }
}

}  // namespace throng
