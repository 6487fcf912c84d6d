#include "draft/drawing.h"

#include <algorithm>

#include "draft/coordinates.h"
#include "draft/names.h"
#include "geometry/outline.h"
#include "scenario/building.h"

namespace throng::draft {
namespace {

constexpr double storey_height = 3;  // m, where there is no floor above yet
constexpr double usual_density = 0.5;

Element named(const Level& level, const char* tag, const char* stem) {
  Element element(tag);
  element.set(name_key(element), FreshNames(level.draft().root()).next(stem));
  return element;
}

Edit begin(const Level& level, std::string title) {
  return {.title = std::move(title), .root = level.draft().root(), .drawn = true};
}

void add(Edit& edit, Element element) {
  const Element::Id id = edit.root.add(std::move(element));
  edit.selection.insert(id);
  edit.placed.insert(id);
}

Edit adding(const Level& level, std::string title, Element element) {
  Edit edit = begin(level, std::move(title));
  add(edit, std::move(element));
  return edit;
}

const Polygon& with_area(const Polygon& corners) {
  if (corners.size() < 3 || std::abs(signed_area(corners)) < 1e-4) throw InputError("this has no area");
  return corners;
}

Segment line_of(const Polygon& ends) {
  if (distance(ends[0], ends[1]) < drawing_tolerance) throw InputError("this is too short");
  return {ends[0], ends[1]};
}

Element stop_at(const Element& target) {
  Element stop(target.is("queue") ? "addqueue" : "addwaypoint");
  stop.set("id", target.get("id"));
  return stop;
}

/// The target that people reach through this exit. It is added if it is not there.
Element beyond(const Door& exit, Element& root) {
  const std::string name = "beyond " + exit.name;
  if (const Element* known =
          root.find([&](const Element& e) { return e.is("outside") && e.get("id") == name; }))
    return *known;
  const auto [from, to] = exit.segment;
  const Vec2 out = exit.outward(exit.sides[0]);
  Element target = with_corners(Element("outside").set("id", name),
                                {from + 0.5 * out, to + 0.5 * out, to + 1.5 * out, from + 1.5 * out});
  root.add(target);
  return target;
}

bool cut_walls(const Level& level, const Segment& gap, Element& root) {
  bool cut = false;
  level.edges().for_each_in(gap.bounds().grown(drawing_tolerance), [&](const SegmentTree::Item& edge) {
    const Shape* wall = edge.id == Level::of_below ? nullptr : &level.draft().shapes()[edge.id];
    const Range stretch = shared_stretch(edge.segment, gap, drawing_tolerance);
    if (!wall || wall->kind != Shape::Kind::Wall || stretch.min >= stretch.max) return;
    const auto [from, to] = edge.segment;
    for (const Polygon& rest :
         {Polygon{from, lerp(from, to, stretch.min)}, {lerp(from, to, stretch.max), to}}) {
      Element piece = wall->element->twin();
      set_points(piece, *wall, rest, level.draft());
      if (distance(rest[0], rest[1]) > 1e-3) root.add(std::move(piece));
    }
    root.remove_where([&](const Element& element) { return element.id() == wall->id(); });
    cut = true;
  });
  return cut;
}

Edit draw_people(const Level& level, const char* title, Element group, const Polygon& corners) {
  const Scenario& scenario = level.draft().scenario();
  const Shape* nearest = nullptr;
  const auto way_to = [&](const Shape* exit) {
    return exit ? distance(exit->centre(), centroid(corners)) : infinity;
  };
  for (const Shape& shape : level.draft().shapes()) {
    const bool is_exit =
        shape.kind == Shape::Kind::Target && scenario.targets[shape.index].kind == TargetKind::Exit;
    if (is_exit && !scenario.has_exits() && way_to(&shape) < way_to(nearest)) nearest = &shape;
  }
  if (nearest) group.append(stop_at(*nearest->element));
  return adding(level, title, with_corners(std::move(group), with_area(corners)));
}

}  // namespace

Edit draw_room(const Level& level, const Polygon& corners) {
  Element room = named(level, "surface", "room");
  if (level.height() != 0) room.set("z", text_of(level.height()));
  Edit edit = adding(level, "draw a room", with_corners(std::move(room), with_area(corners)));
  const std::uint32_t under = level.surface_at(centroid(corners));
  if (under == no_surface) return edit;
  const Surface& hall = level.draft().scenario().surfaces[under];
  const auto is_inside = [&](Vec2 corner) {
    return is_within(hall.region.outline, drawing_tolerance, corner);
  };
  if (hall.plane == Plane{{}, level.height()} && std::ranges::all_of(corners, is_inside))
    edit.root.change(level.draft().element_of(hall).id(),
                     [&](Element& element) { element.append(with_corners(Element("hole"), corners)); });
  return edit;
}

Edit draw_walls(const Level& level, const Polygon& chain) {
  Edit edit = begin(level, "draw walls");
  for (std::size_t i = 1; i < chain.size(); ++i)
    add(edit, with_line(Element("obstacle"), {chain[i - 1], chain[i]}));
  return edit;
}

Edit draw_obstacle(const Level& level, const Polygon& corners) {
  Edit edit = begin(level, "draw an obstacle");
  const Box bounds = bounds_of(with_area(corners));
  for (const Shape& shape : level.draft().shapes()) {
    if (shape.kind != Shape::Kind::Surface || !level.shows(shape) ||
        !bounds.overlaps(bounds_of(shape.points)))
      continue;
    if (!overlap(level.draft().scenario().surfaces[shape.index].region, {corners})) continue;
    edit.root.change(shape.id(), [&](Element& room) {
      edit.selection.insert(room.append(with_corners(Element("hole"), corners)));
    });
  }
  if (edit.selection.empty())
    for_each_edge(corners, [&](const Segment& edge) { add(edit, with_line(Element("obstacle"), edge)); });
  return edit;
}

Edit draw_door(const Level& level, const Polygon& ends) {
  const Segment line = line_of(ends);
  const std::size_t sides = level.sides_for(line, level.height()).size();
  Edit edit = begin(level, sides > 0 ? "draw a door" : "cut a doorway");
  if (!cut_walls(level, line, edit.root) && sides == 0)
    throw InputError("a door must lie on the edge of a room, or on a wall");
  if (sides > 0) add(edit, with_line(named(level, "door", sides == 1 ? "exit" : "door"), line));
  return edit;
}

Polygon corners_of_stair(const Polygon& points) {
  const Vec2 across = left_of(unit(points[1] - points[0]));
  const Vec2 run = dot(points[2] - points[0], across) * across;
  return {points[0], points[1], points[1] + run, points[0] + run};
}

Edit draw_stair(const Level& level, const Polygon& points) {
  const Polygon corners = corners_of_stair(points);
  const auto above = std::ranges::upper_bound(level.heights(), level.height());
  Element stair = named(level, "surface", "stair");
  set_slope(stair.set("kind", "stair"), with_area(corners), unit(corners[3] - corners[0]),
            {level.height(), above == level.heights().end() ? level.height() + storey_height : *above});
  Edit edit = adding(level, "draw a stair", with_corners(std::move(stair), corners));

  // Without these, people would keep their pace on it.
  const auto is_model = [](const Element& element) { return element.is("model"); };
  if (!edit.root.find(is_model)) edit.root.add(Element("model"));
  edit.root.change_where(is_model, [](Element& model) {
    for (const auto& [key, speed] : {std::pair{"stair_up_speed", "0.6"}, {"stair_down_speed", "0.7"}}) {
      if (!model.has(key)) model.set(key, speed);
    }
  });
  return edit;
}

Edit draw_waypoint(const Level& level, const Polygon& points) {
  const double radius = std::round(distance(points[0], points[1]) * 100) / 100;
  Element waypoint = named(level, "waypoint", "waypoint");
  waypoint.set("x", text_of(points[0].x))
      .set("y", text_of(points[0].y))
      .set("r", text_of(radius > 0 ? radius : 1));
  return adding(level, "draw a waypoint", std::move(waypoint));
}

Edit draw_exit(const Level& level, const Polygon& corners) {
  Element exit = with_corners(named(level, "waypoint", "exit"), with_area(corners));
  Edit edit = adding(level, "draw an exit", exit.set("exit", "true"));
  const auto is_idle = [&](const Element& group) {
    return group.is("agent source") && group.children().empty() && !group.has("follow");
  };
  if (!level.draft().scenario().has_exits())
    edit.root.change_where(is_idle, [&](Element& group) { group.append(stop_at(exit)); });
  return edit;
}

Edit draw_group(const Level& level, const Polygon& corners) {
  Element group = named(level, "agent", "group");
  group.set("n", text_of(std::max(1.0, std::round(usual_density * std::abs(signed_area(corners))))));
  return draw_people(level, "draw a start area", std::move(group), corners);
}

Edit draw_source(const Level& level, const Polygon& corners) {
  Element source = named(level, "source", "source");
  source.set("n", "1").set("every", "1").set("until", "60");
  return draw_people(level, "draw a source", std::move(source), corners);
}

Edit draw_measurement_line(const Level& level, const Polygon& ends) {
  return adding(level, "draw a measurement line",
                with_line(named(level, "measurement_line", "line"), line_of(ends)));
}

Edit draw_measurement_area(const Level& level, const Polygon& corners) {
  return adding(level, "draw a measurement area",
                with_corners(named(level, "measurement_area", "area"), with_area(corners)));
}

Edit draw_route(const Level& level, Element::Id owner, const std::vector<Element::Id>& targets) {
  Edit edit{"draw a route", level.draft().root(), {owner}};
  std::vector<Element> goals;
  for (const Element::Id id : targets) {
    const Shape& shape = *level.draft().shape_of(id);
    goals.push_back(shape.kind == Shape::Kind::Door
                        ? beyond(level.draft().scenario().doors[shape.index], edit.root)
                        : *shape.element);
  }
  edit.root.change(owner, [&](Element& element) {
    element.remove_where([](const Element& stop) { return stop.is("addwaypoint addqueue alternative"); });
    for (const Element& goal : goals)
      element.append(element.is("waypoint") ? Element("alternative").set("id", goal.get("id"))
                                            : stop_at(goal));
  });
  return edit;
}

}  // namespace throng::draft
