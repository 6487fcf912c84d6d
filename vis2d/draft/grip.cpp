#include "draft/grip.h"

#include <algorithm>

namespace throng::draft {
namespace {

std::size_t nearest_corner(const Shape& shape, Vec2 point) {
  return std::ranges::min_element(shape.points, {}, [&](Vec2 corner) { return distance(corner, point); }) -
         shape.points.begin();
}

}  // namespace

// A drag that starts inside a room draws a box, unless the room is selected already.
Grip::Grip(Editor& editor, Vec2 point, double reach, bool adding)
    : editor_(editor), start_(point), adding_(adding) {
  if (!adding && take_handle(reach)) return;
  const auto any = [](const Shape&) { return true; };
  const Shape* shape = editor.level().shape_at(point, reach, any);
  if (!shape) return;
  under_ = shape->id();
  const bool selected = editor.selection().contains(*under_);
  if (adding ||
      (!selected && shape->kind == Shape::Kind::Surface && !editor.level().edge_at(point, reach, any)))
    return;
  anchor_ = shape->points[shape->form == Shape::Form::Disc ? 0 : nearest_corner(*shape, point)];
  if (!selected) editor.select({*under_});
}

// Walls that meet at the corner stay joined.
bool Grip::take_handle(double reach) {
  if (editor_.selection().size() > most_with_handles) return false;
  const Draft& draft = editor_.draft();
  bool of_wall = false;
  for (const Element::Id id : editor_.selection()) {
    const Shape* shape = draft.shape_of(id);
    if (!shape || shape->form == Shape::Form::Spot || !editor_.level().shows(*shape)) continue;
    const Polygon& points = shape->points;
    if (bounds_of(points).size() == Vec2{}) continue;
    const std::size_t corner = nearest_corner(*shape, start_);
    if (anchor_ ? points[corner] != *anchor_ : distance(points[corner], start_) > reach) continue;
    anchor_ = points[corner];
    pulled_[id] = corner;
    of_wall = of_wall || shape->kind == Shape::Kind::Wall;
    if (shape->form == Shape::Form::Line || shape->form == Shape::Form::Ring)
      neighbours_ = {points[(corner + points.size() - 1) % points.size()]};
  }
  editor_.level().edges().for_each_in(
      of_wall ? Box{*anchor_, *anchor_} : Box{}, [&](const SegmentTree::Item& edge) {
        const Shape* shape = edge.id == Level::of_below ? nullptr : &draft.shapes()[edge.id];
        if (shape && shape->kind == Shape::Kind::Wall && std::ranges::count(shape->points, *anchor_) > 0)
          pulled_[shape->id()] = nearest_corner(*shape, *anchor_);
      });
  return anchor_.has_value();
}

void Grip::drag(Vec2 point, double reach, const Snapping& snapping) {
  if (!anchor_) {
    box_ = Segment{start_, point}.bounds();
    return;
  }
  const Draft& draft = editor_.draft();
  if (pulled_.empty() && reshaping_.empty()) reshaping_ = shifted(draft, editor_.selection(), {});
  for (const auto& [id, corner] : pulled_) reshaping_[id];
  Selection held;
  for (const auto& [id, points] : reshaping_) held.insert(held.end(), id);
  snap_ = snapping.snap(editor_.level(), *anchor_ + (point - start_), reach,
                        pulled_.empty() ? Polygon{*anchor_} : neighbours_, held);
  if (pulled_.empty()) reshaping_ = shifted(draft, editor_.selection(), snap_.point - *anchor_);
  for (const auto& [id, corner] : pulled_) reshaping_[id] = draft.shape_of(id)->pulled(corner, snap_.point);
}

void Grip::release() {
  if (!reshaping_.empty())
    return editor_.apply(
        reshape(editor_.level(), pulled_.empty() ? "move" : "reshape", reshaping_, editor_.selection()));
  if (!box_) return click();
  Selection selection = editor_.level().shapes_in(*box_);
  if (adding_) selection.insert(editor_.selection().begin(), editor_.selection().end());
  editor_.select(std::move(selection));
}

void Grip::click() {
  if (!pulled_.empty()) return;
  Selection selection = adding_ ? editor_.selection() : Selection{};
  if (under_ && selection.erase(*under_) == 0) selection.insert(*under_);
  editor_.select(std::move(selection));
}

std::optional<Edit> toggle_corner(const Editor& editor, Vec2 point, double reach, const Snapping& snapping) {
  const auto is_ring = [](const Shape& shape) { return shape.form == Shape::Form::Ring; };
  const auto is_selected_ring = [&](const Shape& shape) {
    return is_ring(shape) && editor.selection().contains(shape.id());
  };
  const Shape* shape = editor.level().edge_at(point, reach, is_selected_ring);
  if (!shape) shape = editor.level().edge_at(point, reach, is_ring);
  if (!shape) return std::nullopt;
  Polygon points = shape->points;
  const auto at = [&](std::size_t index) { return points.begin() + static_cast<std::ptrdiff_t>(index); };
  if (const std::size_t corner = nearest_corner(*shape, point); distance(points[corner], point) <= reach) {
    if (points.size() <= 3) throw InputError("an outline needs three corners");
    points.erase(at(corner));
    return reshape(editor.level(), "remove a corner", {{shape->id(), points}}, {shape->id()});
  }
  const auto edge_of = [&](std::size_t index) {
    return Segment{points[index], points[(index + 1) % points.size()]};
  };
  std::size_t edge = 0;
  for (std::size_t index = 1; index < points.size(); ++index) {
    if (distance(edge_of(index), point) < distance(edge_of(edge), point)) edge = index;
  }
  const Vec2 tidy = closest_point(edge_of(edge), snapping.on_grid(point));
  points.insert(at(edge + 1),
                std::ranges::count(points, tidy) == 0 ? tidy : closest_point(edge_of(edge), point));
  return reshape(editor.level(), "add a corner", {{shape->id(), points}}, {shape->id()});
}

}  // namespace throng::draft
