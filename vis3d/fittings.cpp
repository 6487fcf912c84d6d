#include "vis3d/fittings.h"

#include <algorithm>
#include <utility>

namespace throng {
namespace {

constexpr double swing_seconds = 0.5;
constexpr double widest_swing = radians(165);  // nearly flat against the wall, out of people's way
constexpr double widest_leaves = 2.6;          // m; a wider door is a shutter that rolls up

void add_door(Mesh& mesh, const Site& site, const DoorShape& door, const Plane& slope, double openness,
              bool closed) {
  const Theme& theme = *site.theme;
  const Segment line = site.local(door.segment);
  const Plane ground{{}, slope.height_at(line.middle())};
  const auto add = [&](const Segment& along, double thickness, Range heights, const QColor& colour) {
    mesh.add_block({board_along(along, thickness), raised(ground, heights.min), raised(ground, heights.max),
                    colour.lighter(115), colour, colour.darker(120)});
  };
  const QColor usual = door.is_exit() ? theme.exit : theme.waypoint.lighter(115);
  const QColor colour = closed ? theme.closed_door : usual;
  add(line, 0.16, {-0.1, 0.02}, colour);
  add(line, 0.1, {Fittings::door_height, Fittings::door_height + 0.1}, colour);
  if (length(line.span()) > widest_leaves) {
    if (openness < 1) add(line, 0.06, {openness * Fittings::door_height, Fittings::door_height}, colour);
    return;
  }
  // Both leaves open to the door's right, which for an exit is the outside.
  const Vec2 clear = -0.09 * openness * left_of(unit(line.span()));
  for (const auto& [hinge, turn] : {std::pair(line.from, -1), std::pair(line.to, 1)}) {
    const Vec2 tip = rotated(line.middle(), hinge, turn * openness * widest_swing);
    // Where walls are seen through, open leaves must not be in the way either.
    const double height =
        site.translucent ? std::lerp(Fittings::door_height, 0.3, openness) : Fittings::door_height;
    add({hinge + clear, tip + clear}, 0.05, {0, height}, colour);
    add({hinge, hinge + 0.05 * unit(line.middle() - hinge)}, 0.1, {0, Fittings::door_height}, colour);
  }
}

}  // namespace

bool Fittings::follow(const Frame& frame) {
  const double seconds = frame.time - std::exchange(time_, frame.time);
  const bool same_run = std::exchange(run_, frame.layout->run) == frame.layout->run;
  const bool jumps = !same_run || seconds < 0 || openness_.size() != frame.layout->doors.size();
  const double swing = jumps ? 1 : seconds / swing_seconds;
  std::vector<double> openness = openness_;
  openness.resize(frame.layout->doors.size());
  for (std::uint32_t door = 0; door < openness.size(); ++door)
    openness[door] = std::clamp(openness[door] + (frame.is_closed(door) ? -swing : swing), 0.0, 1.0);
  const std::vector<std::uint32_t> closed = frame.closed_doors.value_or(std::vector<std::uint32_t>{});
  const bool moved =
      std::exchange(closed_, closed) != closed || openness != openness_ || frame.moved_walls != moved_walls_;
  openness_ = std::move(openness);
  moved_walls_ = frame.moved_walls;
  return moved;
}

Scenery Fittings::build(const Site& site) const {
  Scenery scenery;
  for (const WallShape& wall : moved_walls_) add_wall(scenery, site, wall, true);
  for (std::size_t index = 0; index < openness_.size(); ++index) {
    const DoorShape& door = site.layout->doors[index];
    const std::optional<Plane> ground = site.ground_of(door.sides[0]);
    if (door.leaf && ground)
      add_door(scenery.solid, site, door, *ground, openness_[index],
               std::ranges::binary_search(closed_, index));
  }
  return scenery;
}

}  // namespace throng
