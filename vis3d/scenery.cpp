#include "vis3d/scenery.h"

#include <algorithm>

#include "geometry/clip.h"
#include "geometry/triangles.h"

namespace throng {
namespace {

// All in metres.
constexpr double wall_thickness = 0.12;
constexpr double slab = 0.2;
constexpr double plinth = 0.3;  // what stays solid of a translucent wall
constexpr double riser = 0.17;
constexpr double shade_reach = 0.55;

struct Materials {
  QColor ground;
  QColor floor;
  QColor stair;
  QColor wall;
  QColor wall_top;
};

Materials materials_of(const Site& site) {
  if (site.theme == &Theme::light()) return {0xDCE2EA, 0xFBFAF7, 0xE6DFD2, 0xF1F5FC, 0x4A5668};
  return {0x1A202A, 0x465368, 0x6C7A90, 0xAAB6C8, 0xEEF2F7};
}

void add_slab(Mesh& mesh, const Polygon& base, const Plane& top, double thickness, const QColor& colour) {
  mesh.add_block({base, raised(top, -thickness), top, colour, colour.darker(112), colour.darker(135), true});
}

// Each step is level, at the height of the slope at its middle.
void add_steps(Mesh& mesh, const Polygon& triangle, const Plane& slope, const QColor& colour) {
  const Range heights = slope.heights_over(triangle);
  const auto first = std::llround(std::floor(heights.min / riser));
  for (auto step = first; static_cast<double>(step) * riser < heights.max && step < first + 1000; ++step) {
    const double low = static_cast<double>(step) * riser;
    const Polygon tread = slice(triangle, slope.rise, {low - slope.offset, low + riser - slope.offset});
    if (tread.size() >= 3) add_slab(mesh, tread, {{}, low + riser / 2}, riser + slab / 2, colour);
  }
}

Polygon local(const Site& site, Polygon polygon) {
  for (Vec2& corner : polygon) corner = site.local(corner);
  return polygon;
}

void add_surface(Scenery& scenery, const Site& site, const SurfaceShape& surface, const Plane& ground) {
  const Materials materials = materials_of(site);
  const bool stepped = length(ground.rise) > 0.15 && surface.kind != "floor" && surface.kind != "corridor";
  for (const Polygon& triangle : triangles_of(surface.region)) {
    stepped ? add_steps(scenery.solid, local(site, triangle), ground, materials.stair)
            : add_slab(scenery.floors, local(site, triangle), ground, slab, materials.floor);
  }
  for (const Polygon& hole : surface.region.holes) {
    for (const Polygon& triangle : triangles_of({hole}))
      add_slab(scenery.solid, local(site, triangle), raised(ground, plinth - 0.02), plinth + slab,
               materials.wall);
  }
}

bool has_floor_at(const Site& site, const WallShape& wall, Vec2 point) {
  const std::vector<SurfaceShape>& surfaces = site.layout->surfaces;
  return wall.surface >= surfaces.size() || surfaces[wall.surface].region.contains(point);
}

// A fringe of shadow tells where a wall meets the floor, at none of the cost of a shadow map.
void add_shade(Mesh& mesh, const Site& site, const WallShape& wall, const Plane& ground) {
  const QColor dark(0, 0, 0, site.translucent ? 34 : 64);
  const auto on_floor = [&](Vec2 point) {
    return at_height(site.local(point), ground.height_at(site.local(point)) + 0.01);
  };
  for (const Segment& edge : {wall.segment, Segment{wall.segment.to, wall.segment.from}}) {
    const Vec2 out = shade_reach * left_of(unit(edge.span()));
    if (!has_floor_at(site, wall, edge.middle() + out) || ground.rise != Vec2{}) continue;
    mesh.add_face(
        {on_floor(edge.from), on_floor(edge.to), on_floor(edge.to + out), on_floor(edge.from + out)},
        {dark, dark, QColor(0, 0, 0, 0)});
  }
}

void add_wall_on(Scenery& scenery, const Site& site, const WallShape& wall, const Plane& ground, bool moves) {
  const Materials materials = materials_of(site);
  const QColor colour = moves ? site.theme->moved_wall : materials.wall;
  const Segment line = site.local(wall.segment);
  const Plane top = raised(ground, site.translucent ? std::min(plinth, wall.height) : wall.height);
  scenery.solid.add_block({board_along(line, wall_thickness, wall_thickness / 2),
                           raised(ground, -slab - 0.01), top, moves ? colour : materials.wall_top, colour,
                           colour.darker(site.translucent ? 110 : 118)});
  add_shade(scenery.shade, site, wall, ground);
  if (!site.translucent || wall.height <= plinth) return;
  const QColor tint =
      moves ? colour : site.theme->waypoint.lighter(site.theme == &Theme::light() ? 100 : 140);
  // Two rooms each have their own wall between them, and panes in one place would flicker.
  const Vec2 left = 0.03 * left_of(unit(line.span()));
  const Vec2 inwards = has_floor_at(site, wall, wall.segment.middle() + left) ? left : -left;
  scenery.glass.add_block({board_along({line.from + inwards, line.to + inwards}, 0.04), top,
                           raised(ground, wall.height), translucent(tint, 140), translucent(tint, 14),
                           translucent(tint, 40)});
}

}  // namespace

void add_wall(Scenery& scenery, const Site& site, const WallShape& wall, bool moves) {
  if (!wall.visible || wall.height <= 0) return;
  if (wall.surface < site.layout->surfaces.size()) {
    if (const std::optional<Plane> ground = site.ground_of(wall.surface))
      add_wall_on(scenery, site, wall, *ground, moves);
    return;
  }
  for (std::size_t storey = 0; storey <= site.top_storey; ++storey)
    add_wall_on(scenery, site, wall, {{}, site.storeys->height(storey) + site.lift_of(storey)}, moves);
}

Scenery build_scenery(const Site& site, const std::vector<WallShape>& moving) {
  const Layout& layout = *site.layout;
  Scenery scenery;
  const bool open_plane = layout.surfaces.empty();
  const Vec2 half = 0.5 * site.plan.size() + (open_plane ? Vec2{} : Vec2{1, 1});
  add_slab(open_plane ? scenery.floors : scenery.solid, {-half, {half.x, -half.y}, half, {-half.x, half.y}},
           {{}, open_plane ? 0 : site.storeys->lowest() - slab}, slab,
           open_plane ? materials_of(site).floor : materials_of(site).ground);
  for (std::uint32_t index = 0; index < layout.surfaces.size(); ++index) {
    if (const std::optional<Plane> ground = site.ground_of(index))
      add_surface(scenery, site, layout.surfaces[index], *ground);
  }
  for (const WallShape& wall : layout.walls) {
    if (!std::ranges::binary_search(moving, wall.id, {}, &WallShape::id))
      add_wall(scenery, site, wall, false);
  }
  return scenery;
}

}  // namespace throng
