#include "vis3d/figure.h"

namespace throng {
namespace {

enum Material { Shirt, Trousers, Skin, Hair };

constexpr float hip = 0.92F;
constexpr float knee = 0.5F;  // also in the shader
constexpr float shoulder = 1.42F;

/// A level cut through a part of the body: an ellipse with these semi-axes, this far forward.
struct Ring {
  float z;
  float deep;
  float wide;
  float forward = 0;
};

struct Part {
  Material material;
  float left = 0;
  float swing = 0;
  float joint = 0;
};

/// Skins rings from the bottom up.
void add_part(Mesh& mesh, Part part, std::uint32_t sides, const std::vector<Ring>& rings) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (std::uint32_t level = 0; level < rings.size(); ++level) {
    const Ring& ring = rings[level];
    const Ring& below = rings[level > 0 ? level - 1 : 0];
    const Ring& above = rings[std::min<std::size_t>(level + 1, rings.size() - 1)];
    const float taper =
        ring.wide == 0 ? (level == 0 ? -1e3F : 1e3F) : (below.wide - above.wide) / (above.z - below.z);
    for (std::uint32_t side = 0; side < sides; ++side) {
      const QVector3D out = at_height(direction_at(2 * std::numbers::pi * (side + 0.5) / sides), 0);
      const QVector3D position(ring.forward + ring.deep * out.x(), part.left + ring.wide * out.y(), ring.z);
      const bool is_shin = part.joint == hip && ring.z < knee - 0.01F;
      mesh.vertices.push_back(
          {position,
           (out + QVector3D(0, 0, taper)).normalized(),
           {part.swing, part.joint, is_shin ? 1.0F : 0.0F, static_cast<float>(part.material)}});
      if (level == 0) continue;
      const std::uint32_t here = first + level * sides + side;
      const std::uint32_t next = first + level * sides + (side + 1) % sides;
      if (below.wide > 0) mesh.indices.insert(mesh.indices.end(), {here - sides, next - sides, next});
      if (ring.wide > 0) mesh.indices.insert(mesh.indices.end(), {here - sides, next, here});
    }
  }
}

}  // namespace

Mesh fine_figure() {
  Mesh mesh;
  add_part(mesh, {Shirt}, 8,
           {{0.84F, 0.125F, 0.185F},
            {1.08F, 0.115F, 0.165F},
            {1.35F, 0.135F, 0.2F},
            {1.45F, 0.1F, 0.2F},
            {1.5F, 0, 0}});
  add_part(mesh, {Skin}, 8,
           {{1.47F, 0.05F, 0.05F},
            {1.52F, 0.06F, 0.052F, 0.015F},
            {1.58F, 0.095F, 0.08F, 0.02F},
            {1.7F, 0.095F, 0.082F, 0.015F}});
  add_part(mesh, {Hair}, 8,
           {{1.55F, 0.05F, 0.06F, -0.04F},
            {1.64F, 0.09F, 0.094F, -0.025F},
            {1.705F, 0.11F, 0.092F, 0.003F},
            {1.75F, 0.075F, 0.062F},
            {1.768F, 0, 0}});
  for (const float side : {-1.0F, 1.0F}) {
    add_part(mesh, {Trousers, 0.088F * side, side, hip}, 5,
             {{0, 0.13F, 0.06F, 0.05F},
              {0.1F, 0.058F, 0.055F},
              {knee, 0.072F, 0.07F, 0.01F},
              {hip, 0.1F, 0.085F}});
    add_part(mesh, {Shirt, 0.212F * side, -0.8F * side, shoulder}, 6,
             {{0.9F, 0.04F, 0.036F, 0.06F}, {1.14F, 0.05F, 0.048F}, {1.41F, 0.064F, 0.058F}, {1.445F, 0, 0}});
    add_part(mesh, {Skin, 0.212F * side, -0.8F * side, shoulder}, 3,
             {{0.78F, 0, 0, 0.09F}, {0.9F, 0.05F, 0.04F, 0.06F}});
  }
  return mesh;
}

Mesh coarse_figure() {
  Mesh mesh;
  add_part(mesh, {Shirt}, 6, {{0.84F, 0.14F, 0.24F}, {1.42F, 0.15F, 0.28F}, {1.53F, 0, 0}});
  add_part(mesh, {Skin}, 5, {{1.46F, 0, 0}, {1.64F, 0.135F, 0.125F}, {1.78F, 0, 0}});
  for (const float side : {-1.0F, 1.0F})
    add_part(mesh, {Trousers, 0.1F * side, side, hip}, 4, {{0, 0.09F, 0.08F}, {hip, 0.14F, 0.13F}});
  return mesh;
}

Mesh figure_shadow() {
  Mesh mesh;
  mesh.add_face({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, {Qt::black});
  return mesh;
}

}  // namespace throng
