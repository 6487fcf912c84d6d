#include "draft/changing.h"

#include <algorithm>
#include <span>

#include "draft/coordinates.h"
#include "draft/names.h"
#include "scenario/building.h"

namespace throng::draft {
namespace {

using Kind = Shape::Kind;

/// Marks the selected ones.
std::vector<bool> surfaces_among(const Draft& draft, const Selection& selection) {
  std::vector<bool> among(draft.scenario().surfaces.size());
  for (const Element::Id id : selection) {
    const Shape* shape = draft.shape_of(id);
    if (shape && shape->kind == Kind::Surface) among[shape->index] = true;
  }
  return among;
}

bool is_only_on(const Shape& shape, const std::vector<bool>& surfaces) {
  return !shape.surfaces.empty() &&
         std::ranges::all_of(shape.surfaces, [&](std::uint32_t surface) { return surfaces[surface]; });
}

/// The holes that were cut for these rooms and stairs, and the openings at the stairs' ends.
Selection fittings_of(const Draft& draft, const std::vector<bool>& surfaces) {
  const std::vector<Surface>& all = draft.scenario().surfaces;
  std::map<std::pair<double, double>, const Polygon*> outlines;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const Polygon& outline = all[index].region.outline;
    if (surfaces[index]) outlines[{centroid(outline).x, centroid(outline).y}] = &outline;
  }
  const auto is_stair = [&](std::uint32_t side) { return surfaces[side] && all[side].plane.rise != Vec2{}; };
  Selection fittings;
  for (const Shape& shape : outlines.empty() ? std::span<const Shape>() : draft.shapes()) {
    const auto found =
        shape.kind == Kind::Hole ? outlines.find({shape.centre().x, shape.centre().y}) : outlines.end();
    const bool is_cut = found != outlines.end() && *found->second == shape.points;
    if (is_cut || (shape.kind == Kind::Door && std::ranges::any_of(shape.surfaces, is_stair)))
      fittings.insert(shape.id());
  }
  return fittings;
}

// A stair keeps the heights of its foot and its head.
void keep_heights(Element& element, const Surface& surface, const Polygon& outline, double lift) {
  const Vec2 rise = surface.plane.rise;
  const Range heights = heights_of(surface);
  if (rise != Vec2{} &&
      (element.get("z") + element.get("rise_x") + element.get("rise_y")).find('$') == std::string::npos)
    return set_slope(element, outline, unit(rise), {heights.min + lift, heights.max + lift});
  const double lowest = heights_of({.region = {outline}, .plane = surface.plane}).min;
  shift(element, "z", surface.plane.offset, surface.plane.offset + heights.min - lowest + lift);
}

void apply(const Reshaping& reshaping, const Draft& draft, Element& root, double lift) {
  root.change_where([&](const Element& element) { return reshaping.contains(element.id()); },
                    [&](Element& element) {
                      const Shape& shape = *draft.shape_of(element.id());
                      const Polygon& points = reshaping.at(element.id());
                      set_points(element, shape, points, draft);
                      if (shape.kind == Kind::Surface)
                        keep_heights(element, draft.scenario().surfaces[shape.index], points, lift);
                    });
}

/// Puts a hole into the room at its place. False if there is none.
bool add_hole(const Level& level, Element hole, Vec2 at, Edit& edit) {
  const std::uint32_t surface = level.surface_at(at);
  if (surface == no_surface) return false;
  edit.selection.insert(hole.id());
  const Element& room = level.draft().element_of(level.draft().scenario().surfaces[surface]);
  edit.root.change(room.id(), [&](Element& element) { element.append(std::move(hole)); });
  return true;
}

}  // namespace

Reshaping shifted(const Draft& draft, const Selection& selection, Vec2 shift) {
  const std::vector<bool> moving = surfaces_among(draft, selection);
  const Selection fittings = fittings_of(draft, moving);
  Reshaping reshaping;
  for (const Shape& shape : draft.shapes()) {
    const bool carried = (shape.kind == Kind::Hole || shape.kind == Kind::Door) && is_only_on(shape, moving);
    if (!carried && !selection.contains(shape.id()) && !fittings.contains(shape.id())) continue;
    for (Vec2& point : reshaping[shape.id()] = shape.points) point += shift;
  }
  return reshaping;
}

Edit reshape(const Level& level, std::string title, const Reshaping& reshaping, const Selection& selection) {
  const Draft& draft = level.draft();
  Edit edit{std::move(title), draft.root(), selection};
  apply(reshaping, draft, edit.root, 0);
  const Element reshaped = edit.root;
  for (const auto& [id, points] : reshaping) {
    edit.placed.insert(id);
    const Shape& shape = *draft.shape_of(id);
    if (shape.kind != Kind::Hole) continue;
    const Surface& own = draft.scenario().surfaces[shape.index];
    if (reshaping.contains(draft.element_of(own).id()) || contains(own.region.outline, centroid(points)))
      continue;
    const auto is_it = [hole = id](const Element& element) { return element.id() == hole; };
    if (add_hole(level, reshaped.find(is_it)->twin(), centroid(points), edit)) edit.root.remove_where(is_it);
  }
  return edit;
}

Edit erase(const Level& level, const Selection& selection) {
  const Draft& draft = level.draft();
  const std::vector<bool> going = surfaces_among(draft, selection);
  Selection doomed = fittings_of(draft, going);
  doomed.insert(selection.begin(), selection.end());
  for (const Shape& shape : draft.shapes()) {
    const bool loses_a_side =
        shape.kind == Kind::Door &&
        std::ranges::any_of(shape.surfaces, [&](std::uint32_t side) { return going[side]; });
    if (loses_a_side || is_only_on(shape, going)) doomed.insert(shape.id());
  }
  Edit edit{"delete", draft.root()};
  remove_with_dependants(edit.root, std::move(doomed));
  return edit;
}

Edit paste(const Level& level, const Clipboard& clipboard, Vec2 shift) {
  const Draft& source = *clipboard.source;
  const Reshaping reshaping = shifted(source, clipboard.selection, shift);
  Element moved = source.root();
  apply(reshaping, source, moved, level.height() - clipboard.height);

  Edit edit{.title = "paste", .root = level.draft().root(), .drawn = true};
  const std::vector<bool> whole = surfaces_among(source, clipboard.selection);
  FreshNames names(edit.root);
  Element copies("copies");
  std::vector<Renaming> renamings;
  moved.for_each([&](const Element& element) {
    if (!reshaping.contains(element.id())) return;
    const Shape& shape = *source.shape_of(element.id());
    const bool is_exit = shape.kind == Kind::Door && shape.surfaces.size() == 1;
    const bool carried = !clipboard.selection.contains(element.id()) && !is_only_on(shape, whole);
    if (carried || (is_exit && level.height() != clipboard.height)) return;  // the street stays where it is
    Element copy = element.twin();
    if (shape.kind == Kind::Hole) {
      if (!whole[shape.index] && !add_hole(level, std::move(copy), shape.centre() + shift, edit))
        throw InputError("an obstacle of a room can only be pasted into a room");
      return;
    }
    if (const std::string name = element.get(name_key(element)); !name.empty() && shape.kind != Kind::Wall) {
      renamings.push_back({&element, names.next(name)});
      copy.set(name_key(element), renamings.back().name);
    }
    copies.append(std::move(copy));
  });
  follow_names(copies, renamings);
  for (const auto& copy : copies.children()) edit.placed.insert(edit.root.append(*copy));
  edit.selection.insert(edit.placed.begin(), edit.placed.end());
  return edit;
}

}  // namespace throng::draft
