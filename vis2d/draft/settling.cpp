#include "draft/settling.h"

#include <algorithm>

#include "draft/coordinates.h"
#include "draft/names.h"
#include "scenario/building.h"

namespace throng::draft {
namespace {

using Kind = Shape::Kind;
using Homes = std::map<Element::Id, std::vector<std::uint32_t>>;

bool names_a_surface(const Element& element) {
  return element.has("surface") || element.has("from") || element.has("to");
}

bool can_name_a_surface(const Shape& shape) {
  return shape.kind != Kind::Surface && shape.kind != Kind::Hole && shape.form != Shape::Form::Spot &&
         !shape.element->is("outside") && !shape.element->has("room");
}

/// As it was written, which may be an expression.
std::string name_of(const Draft& draft, std::uint32_t surface) {
  return draft.element_of(draft.scenario().surfaces[surface]).get("id");
}

void write_homes(const Homes& homes, const Draft& draft, Element& root) {
  root.change_where([&](const Element& element) { return homes.contains(element.id()); },
                    [&](Element& element) {
                      const std::vector<std::uint32_t>& surfaces = homes.at(element.id());
                      const auto name = [&](std::size_t i) {
                        return i < surfaces.size() ? name_of(draft, surfaces[i]) : "";
                      };
                      element.is("door opening") ? element.set("from", name(0)).set("to", name(1))
                                                 : element.set("surface", name(0));
                    });
}

// Once a second floor is there, a place no longer tells the surface. A start area over several rooms can name
// none.
Homes homes_of_all(const Level& level) {
  Homes homes;
  for (const Shape& shape : level.draft().shapes()) {
    if (!can_name_a_surface(shape) || names_a_surface(*shape.element)) continue;
    const std::uint32_t middle = level.surface_at(shape.centre());
    const auto is_there = [&](Vec2 point) {
      return level.surface_at(lerp(shape.centre(), point, 0.98)) == middle;
    };
    if (shape.kind != Kind::Wall && shape.kind != Kind::Group) {
      homes[shape.id()] = shape.surfaces;
    } else if (middle != no_surface && std::ranges::all_of(shape.points, is_there)) {
      homes[shape.id()] = {middle};
    }
  }
  return homes;
}

std::vector<std::uint32_t> home_of(const Level& level, const Shape& shape, bool placed) {
  const std::vector<Surface>& surfaces = level.draft().scenario().surfaces;
  const bool known = names_a_surface(*shape.element) && !shape.surfaces.empty() && level.shows(shape);
  if (shape.kind == Kind::Door) {
    const double height =
        known ? surfaces[shape.surfaces[0]].plane.height_at(shape.centre()) : level.height();
    std::vector<std::uint32_t> sides =
        known || placed ? level.sides_for({shape.points[0], shape.points[1]}, height) : shape.surfaces;
    if (known && sides.size() < shape.surfaces.size())
      return shape.surfaces;  // an error, rather than a new exit
    if (known && sides.size() == 2 && sides[1] == shape.surfaces[0]) std::swap(sides[0], sides[1]);
    return sides;
  }
  if (known && surfaces[shape.surfaces[0]].region.contains(shape.centre())) return shape.surfaces;
  const std::uint32_t surface = level.surface_at(shape.centre());
  return surface == no_surface ? std::vector<std::uint32_t>{} : std::vector{surface};
}

Homes new_homes(const Level& level, const Selection& placed) {
  const Draft& draft = level.draft();
  Box rooms;  // that have changed
  for (const Element::Id id : placed) {
    const Shape* shape = draft.shape_of(id);
    if (shape && shape->kind == Kind::Surface) rooms.add(bounds_of(shape->points).grown(drawing_tolerance));
  }
  Homes homes;
  const bool storeyed = is_storeyed(draft.scenario());
  for (const Shape& shape : draft.shapes()) {
    const bool moved = placed.contains(shape.id());
    if (!moved && (shape.kind != Kind::Door || !rooms.contains(shape.centre()) || !level.shows(shape)))
      continue;
    const bool named = names_a_surface(*shape.element);
    if (!can_name_a_surface(shape) || (!named && !storeyed)) continue;
    std::vector<std::uint32_t> home = home_of(level, shape, moved);
    // What names a surface that is not there loses that name.
    if (home.empty() ? named && shape.surfaces.empty() : !named || home != shape.surfaces)
      homes[shape.id()] = std::move(home);
  }
  return homes;
}

// Unless they name their rooms, these would turn into exits unnoticed.
Homes homes_of_stranded_doors(const Draft& before, const Draft& after, const Selection& placed) {
  Homes homes;
  for (const Shape& door : before.shapes()) {
    if (door.kind != Kind::Door || door.surfaces.size() < 2 || placed.contains(door.id())) continue;
    const Shape* now = after.shape_of(door.id());
    if (now && now->surfaces.size() < 2 && !names_a_surface(*now->element)) homes[door.id()] = door.surfaces;
  }
  return homes;
}

// A stair that stands inside the room takes its place out of it.
bool join(const Level& level, const Shape& stair, const Shape& room, FreshNames& names, Element& root) {
  const Draft& draft = level.draft();
  const Surface& slope = draft.scenario().surfaces[stair.index];
  const Surface& floor = draft.scenario().surfaces[room.index];
  bool joined = false;
  for_each_edge(stair.points, [&](const Segment& edge) {
    const auto is_level = [&](Vec2 end) {
      return std::abs(slope.plane.height_at(end) - floor.plane.offset) <= Level::slack;
    };
    const auto is_there = [&](const Door& door) {
      return std::ranges::count(door.sides, stair.index) > 0 &&
             distance(edge, door.segment.middle()) <= drawing_tolerance;
    };
    const Vec2 inward = 0.1 * unit(stair.centre() - edge.middle());
    if (!is_level(edge.from) || !is_level(edge.to) || !floor.region.contains(edge.middle() - inward) ||
        std::ranges::any_of(draft.scenario().doors, is_there))
      return;
    if (floor.region.contains(edge.middle() + inward))
      root.change(room.id(),
                  [&](Element& element) { element.append(with_corners(Element("hole"), stair.points)); });
    root.add(with_line(Element("opening").set("id", names.next("opening")), edge)
                 .set("from", room.element->get("id"))
                 .set("to", stair.element->get("id")));
    joined = true;
  });
  return joined;
}

bool join_stairs(const Level& level, const Selection& drawn, Element& root) {
  const Draft& draft = level.draft();
  const auto slopes = [&](const Shape& shape) {
    return draft.scenario().surfaces[shape.index].plane.rise != Vec2{};
  };
  bool joined = false;
  for (const Element::Id id : drawn) {
    const Shape* fresh = draft.shape_of(id);
    if (!fresh || fresh->kind != Kind::Surface) continue;
    FreshNames names(root);
    for (const Shape& other : draft.shapes()) {
      if (other.kind != Kind::Surface || slopes(other) == slopes(*fresh)) continue;
      joined = (slopes(other) ? join(level, other, *fresh, names, root)
                              : join(level, *fresh, other, names, root)) ||
               joined;
    }
  }
  return joined;
}

}  // namespace

Level settled(const Level& before, Edit edit, const std::string& file) {
  const auto read = [&] { return Level(std::make_shared<Draft>(edit.root, file), before.height()); };
  Level level = read();
  if (is_storeyed(level.draft().scenario()) && !is_storeyed(before.draft().scenario())) {
    write_homes(
        homes_of_all(Level(before.shared_draft(), before.draft().scenario().surfaces.empty()
                                                      ? 0
                                                      : before.draft().scenario().surfaces[0].plane.offset)),
        before.draft(), edit.root);
    level = read();
  }
  if (const Homes stranded = homes_of_stranded_doors(before.draft(), level.draft(), edit.placed);
      !stranded.empty()) {
    write_homes(stranded, before.draft(), edit.root);
    level = read();
  }
  const Homes homes = new_homes(level, edit.placed);
  write_homes(homes, level.draft(), edit.root);
  const bool joined = edit.drawn && join_stairs(level, edit.placed, edit.root);
  return joined || !homes.empty() ? read() : std::move(level);
}

}  // namespace throng::draft
