#include "scenario/jupedsim/geometry.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/containers.h"
#include "base/text.h"
#include "geometry/outline.h"
#include "scenario/building.h"

namespace throng::jupedsim {
namespace {

std::string surface_name(const std::string& room, const std::string& subroom) {
  return room + "." + subroom;
}

SurfaceKind kind_of(std::string_view text) {
  std::string word = lower_case(text);
  std::ranges::replace(word, '_', '-');
  if (word == "stairs") return SurfaceKind::Stair;
  const std::vector<std::string>& names = surface_kind_names();
  const auto found = std::ranges::find(names, word);
  // Other classes, such as "Office", are only labels.
  return found == names.end() ? SurfaceKind::Floor : static_cast<SurfaceKind>(found - names.begin());
}

class GeometryReader {
 public:
  GeometryReader(Scenario& scenario, Problems& problems) : scenario_(scenario), problems_(problems) {}

  void read(ElementReader& root) {
    root.take_blank_as_missing();
    root.ignore({"version", "caption", "gridSizeX", "gridSizeY"});
    root.with("unit", [this](std::string_view unit) {
      scale_ = parse_choice(unit, {"m", "cm"}) == 0 ? 1 : 0.01;
    });
    const std::size_t errors_before = problems_.errors();
    root.children("rooms", [this](ElementReader& rooms) {
      rooms.children("room", [this](ElementReader& room) { read_room(room); });
    });
    root.children("transitions", [this](ElementReader& transitions) {
      transitions.children("transition", [this](ElementReader& transition) { read_transition(transition); });
    });
    if (scenario_.surfaces.empty()) root.error("the geometry has no subroom");
    // A wall or door that could not be read would show up again as a room that does not close.
    if (problems_.errors() > errors_before) return;
    const auto doors = doors_by_surface(scenario_);
    for (std::uint32_t surface = 0; surface < scenario_.surfaces.size(); ++surface)
      enclose(surface, doors[surface]);
  }

 private:
  struct DrawnWall {
    Segment segment;
    Place place;
  };

  std::vector<Vec2> points_of(ElementReader& element) const {
    std::vector<Vec2> points = read_vertices(element);
    for (Vec2& point : points) point = scale_ * point;
    return points;
  }

  std::vector<DrawnWall> read_polygons(ElementReader& element) const {
    std::vector<DrawnWall> walls;
    element.children("polygon", [&](ElementReader& polygon) {
      polygon.ignore({"caption", "type"});
      const std::vector<Vec2> points = points_of(polygon);
      if (points.size() < 2) polygon.warn("a wall needs two vertices; this one is ignored");
      for (std::size_t i = 1; i < points.size(); ++i)
        walls.push_back({{points[i - 1], points[i]}, polygon.place()});
    });
    return walls;
  }

  static std::vector<Segment> segments_of(const std::vector<DrawnWall>& walls) {
    std::vector<Segment> segments(walls.size());
    std::ranges::transform(walls, segments.begin(), &DrawnWall::segment);
    return segments;
  }

  void read_room(ElementReader& element) {
    Room room{required_id(element, "id")};
    element.read("caption", room.caption);
    element.ignore({"zpos"});  // JuPedSim takes heights from the subrooms alone
    scenario_.rooms.push_back(room);
    element.children("subroom", [&](ElementReader& subroom) { read_subroom(subroom, room.name); });
    element.children("crossings", [&](ElementReader& crossings) {
      crossings.children("crossing", [&](ElementReader& crossing) {
        add_door(crossing, {.name = "crossing " + surface_name(room.name, required_id(crossing, "id")),
                            .sides = {side(crossing, room.name, read_id(crossing, "subroom1_id")),
                                      side(crossing, room.name, read_id(crossing, "subroom2_id"))},
                            .leaf = false});
      });
    });
  }

  void read_subroom(ElementReader& element, const std::string& room) {
    const auto index = static_cast<std::uint32_t>(scenario_.surfaces.size());
    Surface surface{.name = surface_name(room, required_id(element, "id")),
                    .room = static_cast<std::uint32_t>(scenario_.rooms.size() - 1),
                    .place = element.place()};
    if (!surfaces_.emplace(surface.name, index).second)
      element.error("this room has a subroom of this id already");
    element.ignore({"closed", "caption"});
    element.with("class", [&](std::string_view text) { surface.kind = kind_of(text); });
    element.read("A_x", surface.plane.rise.x, {-100, 100});
    element.read("B_y", surface.plane.rise.y, {-100, 100});
    for (const char* key : {"C_z", "C"}) element.read(key, surface.plane.offset, {-1e10, 1e10});
    surface.plane.offset *= scale_;
    element.children({"up", "down"}, [](ElementReader& end) {
      end.ignore({"px", "py"});
    });  // the plane says the same
    drawn_.push_back(read_polygons(element));
    element.children("obstacle", [&](ElementReader& obstacle) { read_obstacle(obstacle, surface, index); });
    scenario_.surfaces.push_back(std::move(surface));
  }

  void read_obstacle(ElementReader& element, Surface& surface, std::uint32_t index) {
    element.ignore({"id", "caption", "closed", "height"});
    std::vector<Segment> segments = segments_of(read_polygons(element));
    Outlines figure = trace(segments, element.place());
    if (figure.rings.empty() && figure.loose_ends.size() == 2 && segments.size() > 1) {
      element.warn(fmt::format("this obstacle is open between {} and {}; closed",
                               describe(figure.loose_ends[0]), describe(figure.loose_ends[1])));
      segments.push_back({figure.loose_ends[0], figure.loose_ends[1]});
      figure = trace_outlines(segments, drawing_tolerance);
    }
    append(surface.region.holes, figure.rings);
    add_inner_walls(figure.rest, index, element.place());
  }

  void read_transition(ElementReader& element) {
    element.ignore({"type"});
    Door door{.name = required_id(element, "id"),
              .sides = {side(element, read_id(element, "room1_id"), read_id(element, "subroom1_id")),
                        side(element, read_id(element, "room2_id"), read_id(element, "subroom2_id"))}};
    element.read("caption", door.caption);
    add_door(element, std::move(door));
  }

  std::uint32_t side(const ElementReader& element, const std::string& room,
                     const std::string& subroom) const {
    if (room.empty() || subroom.empty()) return no_surface;
    if (const auto found = surfaces_.find(surface_name(room, subroom)); found != surfaces_.end())
      return found->second;
    element.error(fmt::format("there is no subroom {} in room {}", subroom, room));
    return no_surface;
  }

  void add_door(ElementReader& element, Door door) {
    const std::vector<Vec2> points = points_of(element);
    if (points.size() < 2) return element.error("a door needs two vertices");
    if (door.sides[0] == no_surface && door.sides[1] == no_surface) {
      return element.error(fmt::format("the door {} is attached to nothing: it names no subroom", door.name));
    }
    if (!door_names_.insert(door.name).second) {
      if (door.leaf) return element.error(fmt::format("there is already a transition {}", door.name));
      door.name += fmt::format(" (line {})", element.place().line);  // nothing refers to a crossing
    }
    if (door.sides[0] == no_surface) std::swap(door.sides[0], door.sides[1]);
    door.segment = {points.front(), points.back()};
    door.place = element.place();
    scenario_.doors.push_back(std::move(door));
  }

  Outlines trace(const std::vector<Segment>& segments, Place place) const {
    Outlines figure = trace_outlines(segments, drawing_tolerance);
    for (const Segment& gap : figure.gaps) {
      problems_.warn(place, fmt::format("a gap of {:.1f} cm at {} was closed", 100 * length(gap.span()),
                                        describe(gap.from)));
    }
    return figure;
  }

  void add_inner_walls(const std::vector<Segment>& segments, std::uint32_t surface, Place place) {
    for (const Segment& segment : segments)
      scenario_.walls.push_back({.segment = segment, .surface = surface, .place = place});
  }

  bool is_free_of_walls(const Door& door, std::uint32_t surface) const {
    return std::ranges::none_of(drawn_[surface], [&](const DrawnWall& wall) {
      const Range stretch = shared_stretch(door.segment, wall.segment, 0.005);
      if ((stretch.max - stretch.min) * length(door.segment.span()) <= drawing_tolerance) return false;
      problems_.error(
          door.place,
          fmt::format("the door {} lies on the wall of line {}, from {} to {}; leave a gap in the wall",
                      in_quotes(door.name), wall.place.line,
                      describe(lerp(door.segment.from, door.segment.to, stretch.min)),
                      describe(lerp(door.segment.from, door.segment.to, stretch.max))));
      return true;
    });
  }

  /// Finds the outline that a subroom's walls and doors make together.
  void enclose(std::uint32_t index, const std::vector<std::uint32_t>& doors) {
    Surface& surface = scenario_.surfaces[index];
    std::vector<Segment> segments = segments_of(drawn_[index]);
    for (const std::uint32_t door : doors) {
      if (is_free_of_walls(scenario_.doors[door], index)) segments.push_back(scenario_.doors[door].segment);
    }
    Outlines figure = trace(segments, surface.place);

    // What is left over must be inside, or the ring is only a part of the room, such as a pillar.
    const auto outside = [&](const Segment& line) {
      return length(line.span()) > 0.5 && !contains(figure.rings.front(), line.middle());
    };
    const auto is_door = [&](const Segment& line) {
      return std::ranges::any_of(doors, [&](std::uint32_t door) {
        return shared_stretch(line, scenario_.doors[door].segment, 0.005).contains(0.5);
      });
    };
    if (figure.rings.empty() || std::ranges::count_if(figure.rest, outside) > 2)
      return does_not_close(surface, figure);
    std::erase_if(figure.rest, is_door);

    surface.region.outline = figure.rings.front();
    surface.region.holes.insert(surface.region.holes.end(), figure.rings.begin() + 1, figure.rings.end());
    add_inner_walls(figure.rest, index, surface.place);
  }

  void does_not_close(const Surface& surface, const Outlines& figure) {
    std::vector<std::string> ends;
    for (const Vec2 end : figure.loose_ends) {
      if (ends.size() < 6) ends.push_back(describe(end));
    }
    const auto ids = split(surface.name, ".");
    problems_.error(surface.place,
                    fmt::format("subroom {} of room {} does not close: {}", ids.back(), ids.front(),
                                ends.empty() ? "it has no walls"
                                             : "its walls and doors end loose at " + join(ends, ", ")));
  }

  Scenario& scenario_;
  Problems& problems_;
  double scale_ = 1;
  std::unordered_map<std::string, std::uint32_t> surfaces_;
  std::unordered_set<std::string> door_names_;
  std::vector<std::vector<DrawnWall>> drawn_;  // by surface
};

}  // namespace

void read_geometry(ElementReader& root, Scenario& scenario) {
  GeometryReader(scenario, root.problems()).read(root);
}

void read_navigation_lines(ElementReader& root, Scenario& scenario) {
  root.ignore({"version", "unit"});
  root.children("Hlines", [&](ElementReader& lines) {
    lines.children("Hline", [&](ElementReader& line) {
      line.ignore({"id"});
      const auto surfaces =
          surfaces_of(scenario, required_id(line, "room_id"), required_id(line, "subroom_id"), line);
      const std::vector<Vec2> points = read_vertices(line);
      if (points.size() < 2) line.error("a navigation line needs two vertices");
      if (points.size() < 2 || surfaces.empty()) return;
      const Guide guide{{points.front(), points.back()}, surfaces.front(), line.place()};
      scenario.guides.push_back(guide);
    });
  });
}

std::vector<Vec2> read_vertices(ElementReader& element) {
  std::vector<Vec2> points;
  element.children("vertex", [&](ElementReader& vertex) { points.push_back(vertex.point("px", "py")); });
  return points;
}

std::string read_id(ElementReader& element, std::string_view key) {
  std::int64_t id = -1;
  element.with(key, [&](std::string_view text) { id = parse_integer(text, {.min = -1}); });
  return id < 0 ? "" : std::to_string(id);
}

std::string required_id(ElementReader& element, std::string_view key) {
  const std::size_t errors_before = element.problems().errors();
  std::string id = read_id(element, key);
  if (id.empty() && element.problems().errors() == errors_before)
    element.error(fmt::format("this needs the attribute {}", key));
  return id.empty() ? "?" : id;
}

std::vector<std::uint32_t> surfaces_of(const Scenario& scenario, const std::string& room,
                                       const std::string& subroom, const ElementReader& element) {
  const std::string name = surface_name(room, subroom);
  std::vector<std::uint32_t> found;
  for (std::uint32_t index = 0; index < scenario.surfaces.size(); ++index) {
    const std::string& candidate = scenario.surfaces[index].name;
    if (subroom.empty() ? candidate.starts_with(name) : candidate == name) found.push_back(index);
  }
  if (found.empty() && !scenario.surfaces.empty() && room != "?" && subroom != "?") {
    element.error(subroom.empty() ? "there is no room " + room
                                  : fmt::format("there is no subroom {} in room {}", subroom, room));
  }
  return found;
}

}  // namespace throng::jupedsim
