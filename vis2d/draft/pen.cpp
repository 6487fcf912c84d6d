#include "draft/pen.h"

#include <utility>

#include "base/limits.h"
#include "base/text.h"
#include "draft/drawing.h"

namespace throng::draft {
namespace {

using Input = Tool::Input;

Polygon rectangle(Vec2 corner, Vec2 opposite) {
  return corners_of(Segment{corner, opposite}.bounds());
}

}  // namespace

const char* Tool::hint() const {
  switch (input) {
    case Input::Select:
      return "Click or drag a box to select; drag to move; double-click an edge for a new corner. The right "
             "button pans";
    case Input::Area:
      return "Drag a rectangle, or click corners and press Enter. After a click, type 4.5 or 6x4 and Enter";
    case Input::Chain:
      return "Click from corner to corner and press Enter. After a click, type 4.5 or 4.5<30 and Enter";
    case Input::Line:
      return "Drag, or click both ends. After a click, type a length and Enter";
    case Input::Disc:
      return "Click its centre, or drag from there to its rim";
    case Input::Stair:
      return "Click both ends of its foot, then where its head is";
    case Input::Route:
      return "Click a start area, then its waypoints and exit, and press Enter. From a waypoint, click its "
             "alternatives";
    case Input::Scale:
      return "Click two points of the picture whose distance you know";
  }
  return "";
}

const std::vector<Tool>& tools() {
  static const std::vector<Tool> all = {
      {"Select", "V", Input::Select, nullptr, "4,2 4,13 7,10 9,14|7,10 12,10 4,2"},
      {"Room", "R", Input::Area, draw_room, "2,3 14,3 14,13 2,13 2,3"},
      {"Wall", "W", Input::Chain, draw_walls, "2,13 2,4 9,4 9,10 14,10"},
      {"Obstacle", "O", Input::Area, draw_obstacle, "4,4 12,4 12,12 4,12 4,4 12,12|4,12 12,4"},
      {"Door", "D", Input::Line, draw_door, "1,13 4,13 4,4 8,5 11,8 12,13 15,13"},
      {"Stair", "S", Input::Stair, draw_stair, "2,13 6,13 6,9 10,9 10,5 14,5"},
      {"Start area", "A", Input::Area, draw_group,
       "4,5 4,6|8,4 8,5|12,5 12,6|4,10 4,11|8,9 8,10|12,11 12,12"},
      {"Source", "U", Input::Area, draw_source, "3,4 3,5|3,8 3,8.5|3,11.5 3,12|7,8 14,8|11,5 14,8 11,11"},
      {"Waypoint", "P", Input::Disc, draw_waypoint, "4,14 4,2 13,5 4,8"},
      {"Exit area", "E", Input::Area, draw_exit, "8,3 2,3 2,13 8,13|6,8 14,8|11,5 14,8 11,11"},
      {"Route", "T", Input::Route, nullptr, "2,13 6,6 9,10 14,3|10,3 14,3 14,7"},
      {"Count line", "L", Input::Line, draw_measurement_line, "8,2 8,4|8,7 8,9|8,12 8,14"},
      {"Density area", "M", Input::Area, draw_measurement_area,
       "2,6 2,3 5,3|11,3 14,3 14,6|14,10 14,13 11,13|5,13 2,13 2,10"},
      {"Scale the background", "", Input::Scale, nullptr, ""}};
  return all;
}

Pen::Done Pen::click(Vec2 point) {
  if (!points_.empty() && point == points_.back()) return std::nullopt;
  const bool closes = points_.size() > 2 && point == points_.front();
  if (!closes || input_ == Input::Chain) points_.push_back(point);
  const bool open_ended = input_ == Input::Area || input_ == Input::Chain;
  return closes || (!open_ended && points_.size() == (input_ == Input::Stair ? 3 : 2)) ? finish()
                                                                                       : std::nullopt;
}

Pen::Done Pen::release(Vec2 point, bool dragged) {
  if (points_.size() != 1) return std::nullopt;
  if (input_ == Input::Disc) return Polygon{std::exchange(points_, {})[0], point};
  if (!dragged || point == points_[0]) return std::nullopt;
  if (input_ == Input::Area) return rectangle(std::exchange(points_, {})[0], point);
  const Done done = click(point);
  return input_ == Input::Chain ? finish() : done;
}

Pen::Done Pen::type(std::string_view text, Vec2 pointer) {
  if (points_.empty()) throw InputError("click the first point before you type a length");
  const std::vector<std::string_view> words = split(text, "xX<");
  const bool sides = text.find('<') == std::string_view::npos && words.size() == 2;
  if (words.empty() || words.size() > 2 || (sides && (input_ != Input::Area || points_.size() != 1)))
    throw InputError("type a length such as 4.5 or 4.5<30 or, after the first corner of an area, 6x4");
  constexpr Range lengths{1e-3, limits::extent};
  const double metres = parse_number(words[0], lengths);
  const Vec2 from = points_.back();
  Vec2 way = pointer == from ? Vec2{1, 0} : unit(pointer - from);
  if (sides) {
    const Vec2 size{way.x < 0 ? -metres : metres, (way.y < 0 ? -1 : 1) * parse_number(words[1], lengths)};
    points_.clear();
    return rectangle(from, from + size);
  }
  if (words.size() == 2) way = direction_at(radians(parse_number(words[1], {-360, 360})));
  if (input_ == Input::Stair && points_.size() == 2)
    way = unit(corners_of_stair({points_[0], from, from + way})[2] - from);
  return click(from + metres * way);
}

Pen::Done Pen::finish() {
  Polygon points = std::exchange(points_, {});
  if (input_ == Input::Area && points.size() == 2) return rectangle(points[0], points[1]);
  return points.size() >= (input_ == Input::Stair ? 3 : 2) ? Done(std::move(points)) : std::nullopt;
}

void Pen::take_back() {
  if (!points_.empty()) points_.pop_back();
}

Polygon Pen::trace(Vec2 pointer, bool dragging) const {
  if (points_.empty()) return {};
  Polygon line = points_;
  line.push_back(pointer);
  if (input_ == Input::Disc) {
    line = corners_of_circle(line[0], distance(line[0], pointer));
  } else if (input_ == Input::Stair && line.size() == 3) {
    line = corners_of_stair(line);
  } else if (input_ == Input::Area && dragging && line.size() == 2) {
    line = rectangle(line[0], pointer);
  } else {
    return line;
  }
  line.push_back(line.front());
  return line;
}

std::optional<Edit> RoutePen::click(const Level& level, Vec2 point, double reach) {
  const Draft& draft = level.draft();
  const auto is_gone = [&](Element::Id id) { return draft.shape_of(id) == nullptr; };
  if (owner_ && (is_gone(*owner_) || std::ranges::any_of(targets_, is_gone))) *this = {};
  const auto suits = [&](const Shape& shape) {
    const bool is_exit = shape.kind == Shape::Kind::Door && shape.surfaces.size() == 1;
    return owner_ ? (shape.kind == Shape::Kind::Target || is_exit) && shape.id() != owner_
                  : shape.element->is("agent source waypoint changer");
  };
  const Shape* shape = level.shape_at(point, reach, suits);
  if (!shape) throw InputError(owner_ ? "click a waypoint or an exit" : "click a start area first");
  if (!owner_) {
    owner_ = shape->id();
    return std::nullopt;
  }
  targets_.push_back(shape->id());
  return draw_route(level, *owner_, targets_);
}

std::optional<Edit> RoutePen::finish(const Level& level) {
  const RoutePen done = std::exchange(*this, {});
  return done.owner_ && done.targets_.empty() ? std::optional(draw_route(level, *done.owner_, {}))
                                              : std::nullopt;
}

}  // namespace throng::draft
