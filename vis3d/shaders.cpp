#include "vis3d/shaders.h"

namespace throng {
namespace {

// Light is worked out at the vertices, since without a graphics card each fragment is dear.
constexpr const char* common = R"(#version 330 core
uniform mat4 camera;
uniform vec3 eye;
uniform float focal;
uniform vec2 picture;

// The sky from above and a sun from the south-west. A level floor gets exactly 1.
float light_on(vec3 normal) {
  const vec3 sun = vec3(-0.36, -0.48, 0.8);
  return 0.68 + 0.08 * normal.z + 0.3 * max(dot(normal, sun), 0.0);
}

vec3 unpacked(float code) {
  int bits = int(code);
  return vec3(bits >> 16, (bits >> 8) & 255, bits & 255) / 255.0;
}

const vec3 skin = vec3(0.93, 0.87, 0.80);
vec3 trousers_for(vec3 shirt) { return 0.42 * shirt + 0.07; }
)";

constexpr const char* mesh_inputs = R"(
in vec3 corner;
in vec3 normal;
in vec4 colour;
out vec4 paint;
out vec2 plan;
)";

constexpr const char* instance_inputs = R"(
in vec4 stand;  // the feet and the heading
in vec4 gait;   // colour, phase, stride and scale
)";

constexpr const char* lit_vertex = R"(
void main() {
  paint = vec4(colour.rgb * light_on(normal), colour.a);
  plan = normal.z > 0.5 ? corner.xy : vec2(0.5);
  gl_Position = camera * vec4(corner, 1.0);
})";

constexpr const char* flat_vertex = R"(
void main() {
  paint = colour;
  gl_Position = camera * vec4(corner, 1.0);
})";

constexpr const char* figure_vertex = R"(
vec2 turned(vec2 v, float angle) { return vec2(cos(angle) * v.x - sin(angle) * v.y, sin(angle) * v.x + cos(angle) * v.y); }

void main() {
  const vec2 knee = vec2(0.0, 0.5);
  vec2 joint = vec2(0.0, colour.y);
  float swing = colour.x * gait.z * sin(gait.y);
  // A knee bends while its leg comes forward.
  float bend = -colour.z * gait.z * (0.15 + 2.0 * max(colour.x * cos(gait.y + 0.5), 0.0));
  vec3 p = corner;
  vec3 n = normal;
  p.xz = joint + turned(knee + turned(p.xz - knee, bend) - joint, swing);
  p.z -= 0.45 * (1.0 - cos(gait.z * sin(gait.y)));
  n.xz = turned(n.xz, swing + bend);
  p.xy = turned(p.xy, stand.w);
  n.xy = turned(n.xy, stand.w);

  vec3 shirt = unpacked(gait.x);
  vec3 materials[4] = vec3[](shirt, trousers_for(shirt), skin, vec3(0.27, 0.22, 0.20));
  vec3 place = stand.xyz + gait.w * p;
  float facing = max(dot(n, normalize(eye - place)), 0.0);
  paint = vec4(materials[int(colour.w)] * (light_on(n) - 0.16 + 0.26 * facing), 1.0);
  gl_Position = camera * vec4(place, 1.0);
})";

constexpr const char* shadow_vertex = R"(
void main() {
  plan = corner.xy;
  gl_Position = camera * vec4(stand.xyz + vec3(0.42 * gait.w * corner.xy + vec2(0.06, 0.08), 0.015), 1.0);
})";

// The point is moved towards the eye, or the floor would cut off the legs.
constexpr const char* sprite_vertex = R"(
flat out vec3 shirt;
flat out vec3 body;  // the way from its middle to its head, and its radius, as shares of the point

void main() {
  vec3 middle = stand.xyz + vec3(0.0, 0.0, 0.88);
  vec4 centre = camera * vec4(middle, 1.0);
  vec4 head = camera * vec4(middle + vec3(0.0, 0.0, 0.68), 1.0);
  vec2 up = (head.xy / head.w - centre.xy / centre.w) * picture / 2.0;
  float radius = max(0.23 * focal / centre.w, 0.55);
  gl_PointSize = 2.0 * (max(abs(up.x), abs(up.y)) + radius);
  body = vec3(up, radius) / gl_PointSize;
  shirt = unpacked(gait.x);
  gl_Position = camera * vec4(middle + 0.9 * normalize(eye - middle), 1.0);
})";

constexpr const char* plain_fragment = R"(
in vec4 paint;
void main() { result = paint; })";

constexpr const char* tiled_fragment = R"(
in vec4 paint;
in vec2 plan;

void main() {
  vec2 pixel = fwidth(plan) + 1e-6;
  vec2 away = abs(fract(plan + 0.5) - 0.5) / pixel;
  float line = (1.0 - min(min(away.x, away.y), 1.0)) * clamp(1.3 - 6.0 * max(pixel.x, pixel.y), 0.0, 1.0);
  result = vec4(mix(paint.rgb, vec3(0.6), 0.16 * line), 1.0);
})";

constexpr const char* shadow_fragment = R"(
in vec2 plan;
void main() { result = vec4(0.0, 0.0, 0.0, 0.34 * (1.0 - smoothstep(0.25, 1.0, length(plan)))); })";

constexpr const char* sprite_fragment = R"(
flat in vec3 shirt;
flat in vec3 body;

void main() {
  vec2 p = vec2(gl_PointCoord.x - 0.5, 0.5 - gl_PointCoord.y);
  float along = clamp(dot(p, body.xy) / max(dot(body.xy, body.xy), 1e-6), -1.0, 1.0);
  vec2 out_of_axis = (p - along * body.xy) / body.z;
  float width = along > 0.85 ? 0.62 : along < 0.0 ? 0.72 : 1.0;
  bool from_above = dot(body.xy, body.xy) < 4.0 * body.z * body.z;
  if (length(out_of_axis) > (from_above ? 1.0 : width)) discard;
  vec3 material = from_above ? shirt : along > 0.85 ? mix(shirt, skin, 0.6) : along < 0.0 ? 0.65 * shirt : shirt;
  result = vec4(material * (0.9 - 0.14 * out_of_axis.x), 1.0);
})";

}  // namespace

Shaders shaders_for(Shading shading) {
  const std::string mesh = std::string(common) + mesh_inputs;
  const std::string fragment = std::string(common) + "out vec4 result;";
  switch (shading) {
    case Shading::Solid:
      return {mesh + lit_vertex, fragment + plain_fragment};
    case Shading::Tiled:
      return {mesh + lit_vertex, fragment + tiled_fragment};
    case Shading::Flat:
      return {mesh + flat_vertex, fragment + plain_fragment};
    case Shading::Figure:
      return {mesh + instance_inputs + figure_vertex, fragment + plain_fragment};
    case Shading::Shadow:
      return {mesh + instance_inputs + shadow_vertex, fragment + shadow_fragment};
    case Shading::Sprite:
      break;
  }
  return {std::string(common) + instance_inputs + sprite_vertex, fragment + sprite_fragment};
}

}  // namespace throng
