#include "scenario/native_bodies.h"

namespace throng {
namespace {

/// Visits the attributes of a <body> that it need not have.
template <class Body, class Visit>
void for_each_option(Body& body, const Visit& visit) {
  visit("floor_damping", body.floor_damping, body_ranges::damping);
  visit("angular_damping", body.angular_damping, body_ranges::damping);
  visit("vx", body.velocity.x, body_ranges::speed);
  visit("vy", body.velocity.y, body_ranges::speed);
  visit("theta", body.theta, body_ranges::angle);
  visit("omega", body.omega, body_ranges::speed);
  visit("fx", body.force.x, body_ranges::force);
  visit("fy", body.force.y, body_ranges::force);
  visit("torque", body.torque, body_ranges::force);
}

}  // namespace

void read_materials(ElementReader& root, Scenario& scenario) {
  root.children("material", [&](ElementReader& element) {
    Material material{element.required_text("id"), 1, 1, element.place()};
    element.require("young_modulus", material.young_modulus, body_ranges::modulus);
    element.require("shear_modulus", material.shear_modulus, body_ranges::modulus);
    scenario.materials.push_back(std::move(material));
  });
  root.children("contact", [&](ElementReader& element) {
    MaterialPair pair{element.required_text("of"), element.required_text("with"), 0, 0, 0, element.place()};
    element.require("normal_damping", pair.normal_damping, body_ranges::contact_damping);
    element.require("tangential_damping", pair.tangential_damping, body_ranges::contact_damping);
    element.require("friction", pair.friction, body_ranges::friction);
    scenario.material_pairs.push_back(std::move(pair));
  });
}

void read_body(ElementReader& group_element, Group& group) {
  group_element.child("body", [&](ElementReader& element) {
    RigidBody& body = group.body.emplace(RigidBody{.place = element.place()});
    element.require("mass", body.mass, body_ranges::mass);
    element.require("inertia", body.inertia, body_ranges::inertia);
    for_each_option(body,
                    [&](const char* key, double& value, Range range) { element.read(key, value, range); });
    element.children("disk", [&](ElementReader& disk) {
      constexpr Range offsets{-body_ranges::radius.max, body_ranges::radius.max};
      BodyPart& part = body.parts.emplace_back();
      disk.read("x", part.disk.offset.x, offsets);
      disk.read("y", part.disk.offset.y, offsets);
      disk.require("r", part.disk.radius, body_ranges::radius);
      disk.read("material", part.material);
    });
  });
  if (group.body) group.parameters.try_emplace("radius", group.body->radius_text());
}

std::vector<std::string> material_lines(const Scenario& scenario) {
  std::vector<std::string> lines;
  lines.reserve(scenario.materials.size() + scenario.material_pairs.size());
  for (const Material& material : scenario.materials) {
    XmlTag tag("material");
    tag.text("id", material.name).number("young_modulus", material.young_modulus);
    lines.push_back(tag.number("shear_modulus", material.shear_modulus).closed());
  }
  for (const MaterialPair& pair : scenario.material_pairs) {
    XmlTag tag("contact");
    tag.text("of", pair.first).text("with", pair.second).number("normal_damping", pair.normal_damping);
    lines.push_back(
        tag.number("tangential_damping", pair.tangential_damping).number("friction", pair.friction).closed());
  }
  return lines;
}

std::vector<std::string> body_lines(const RigidBody& body) {
  XmlTag tag("body");
  tag.number("mass", body.mass).number("inertia", body.inertia);
  for_each_option(body, [&](const char* key, double value, Range) { tag.number(key, value); });
  std::vector<std::string> lines = {tag.opening()};
  for (const auto& [disk, material] : body.parts) {
    XmlTag part("disk");
    part.number("x", disk.offset.x).number("y", disk.offset.y).number("r", disk.radius);
    if (!material.empty()) part.text("material", material);
    lines.push_back("  " + part.closed());
  }
  lines.emplace_back("</body>");
  return lines;
}

}  // namespace throng
