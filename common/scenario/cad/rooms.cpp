#include "scenario/cad/rooms.h"

#include <array>
#include <map>
#include <numeric>

#include "base/containers.h"
#include "geometry/clip.h"
#include "geometry/faces.h"
#include "scenario/cad/sketch.h"

namespace throng::cad {
namespace {

constexpr double narrowest_doorway = 0.5;  // m
constexpr double widest_opening = 4;       // m; a wider gap in the outline is the mouth of a yard
constexpr double thickest_wall = 1;        // m

/// Otherwise it is the inside of a wall, or a shaft.
bool is_roomy(const Region& face) {
  double perimeter = 0;
  face.for_each_edge([&](const Segment& edge) { perimeter += length(edge.span()); });
  const double area = area_of(face);
  return area > 2 && 2 * area / perimeter > 0.65;
}

/// The faces of a drawing, and which of them are rooms.
class Faces {
 public:
  explicit Faces(const std::vector<Segment>& lines) : faces_(faces_of(lines)), is_room_(faces_.size()) {
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      for_each_edge(faces_[face].outline, [&](const Segment& edge) {
        on_left_[key_of(edge)] = {face, false};
      });
      for (const Polygon& hole : faces_[face].holes)
        for_each_edge(hole, [&](const Segment& edge) { on_left_[key_of(edge)] = {face, true}; });
    }
  }

  /// The faces on its left and its right. They are the same for a line that parts nothing.
  std::array<std::uint32_t, 2> sides_of(const Segment& line) const {
    return {left_of(line).face, left_of({line.to, line.from}).face};
  }

  void open(const Segment& door, bool only_if_roomy) {
    for (const std::uint32_t face : sides_of(door)) {
      if (face != no_surface && (!only_if_roomy || is_roomy(faces_[face]))) is_room_[face] = true;
    }
  }

  // One that stands free in a room and has no door is a pillar, so the larger ones are judged first.
  void add_closed_rooms(const std::vector<Segment>& outline_gaps) {
    std::vector<bool> is_yard(faces_.size());
    for (const Segment& gap : outline_gaps) {
      for (const std::uint32_t face : sides_of(gap)) {
        if (face != no_surface) is_yard[face] = true;
      }
    }
    std::vector<std::pair<double, std::uint32_t>> by_size;
    for (std::uint32_t face = 0; face < faces_.size(); ++face)
      by_size.emplace_back(-signed_area(faces_[face].outline), face);
    std::ranges::sort(by_size);
    for (const auto& [size, face] : by_size) {
      const bool is_all = face == by_size.front().second;
      if ((is_all || !is_yard[face]) && is_roomy(faces_[face]) && !stands_in_a_room(faces_[face]))
        is_room_[face] = true;
    }
  }

  /// Also numbers them, for `rooms_beside`.
  std::vector<Region> rooms() {
    std::vector<Region> rooms;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      numbers_.push_back(is_room_[face] ? static_cast<std::uint32_t>(rooms.size()) : no_surface);
      if (!is_room_[face]) continue;
      Region& room = rooms.emplace_back(Region{straightened(faces_[face].outline)});
      for (const Polygon& hole : faces_[face].holes) room.holes.push_back(straightened(hole));
    }
    return rooms;
  }

  std::array<std::uint32_t, 2> rooms_beside(const Segment& line) const {
    std::array sides = sides_of(line);
    for (std::uint32_t& side : sides) side = side == no_surface ? side : numbers_[side];
    return sides;
  }

 private:
  struct Side {
    std::uint32_t face = no_surface;
    bool of_hole = false;
  };

  static std::array<double, 4> key_of(const Segment& edge) {
    return {edge.from.x, edge.from.y, edge.to.x, edge.to.y};
  }

  Side left_of(const Segment& line) const {
    const auto found = on_left_.find(key_of(line));
    return found == on_left_.end() ? Side{} : found->second;
  }

  bool stands_in_a_room(const Region& face) const {
    bool found = false;
    for_each_edge(face.outline, [&](const Segment& edge) {
      const Side outside = left_of({edge.to, edge.from});
      found = found || (outside.of_hole && is_room_[outside.face]);
    });
    return found;
  }

  std::vector<Region> faces_;
  std::vector<bool> is_room_;
  std::vector<std::uint32_t> numbers_;
  std::map<std::array<double, 4>, Side> on_left_;
};

// By a sample of the walls, since a room may have very many edges.
bool leaks(const Rooms& rooms, const std::vector<Segment>& all_walls) {
  constexpr std::size_t samples = 300;
  double all = 0;
  double outside = 0;
  for (std::size_t i = 0; i < all_walls.size(); i += all_walls.size() / samples + 1) {
    const auto is_near = [&](const Region& room) {
      return is_within(room.outline, thickest_wall, all_walls[i].middle());
    };
    all += length(all_walls[i].span());
    if (std::ranges::none_of(rooms.regions, is_near)) outside += length(all_walls[i].span());
  }
  return rooms.regions.empty() || outside > 0.1 * all;
}

/// Joins the pieces that make one door, and keeps those that are wide enough and lead somewhere.
void add_doors(const std::vector<Segment>& pieces, const Faces& faces, Rooms& rooms) {
  std::map<std::array<std::uint32_t, 2>, std::vector<Segment>> by_sides;
  for (const Segment& piece : pieces) {
    std::array sides = faces.rooms_beside(piece);
    std::ranges::sort(sides);
    by_sides[sides].push_back(piece);
  }
  for (const auto& [sides, lines] : by_sides) {
    for (const Segment& line : straightened(lines)) {
      if (length(line.span()) < narrowest_door) continue;
      sides[0] == sides[1] ? rooms.loose_doors.push_back(line)
                           : rooms.doors.push_back({.segment = line, .sides = sides});
    }
  }
}

}  // namespace

Rooms find_rooms(const std::vector<Segment>& walls, const std::vector<Segment>& doors, bool wrapped) {
  std::vector<Segment> lines = walls;
  append(lines, doors);
  Rooms rooms{.mending = mend_walls(lines)};
  lines = std::move(rooms.mending.lines);
  if (wrapped) {
    for_each_edge(convex_hull(lines), [&](const Segment& edge) { lines.push_back(edge); });
    lines = mend_walls(lines).lines;
  }

  const SegmentTree drawn_walls = tree_of(walls);
  const SegmentTree drawn_doors = tree_of(doors);
  std::vector<Segment> wall_pieces, door_pieces, gaps;
  for (const Segment& line : lines) {
    const bool is_gap = wrapped && !runs_along(drawn_walls, line);
    (runs_along(drawn_doors, line) ? door_pieces : is_gap ? gaps : wall_pieces).push_back(line);
  }

  Faces faces(lines);
  for (const Segment& door : door_pieces) {
    if (length(door.span()) >= narrowest_door) faces.open(door, false);
  }
  for (const Segment& gap : gaps) {
    if (Range{narrowest_doorway, widest_opening}.contains(length(gap.span()))) faces.open(gap, true);
  }
  faces.add_closed_rooms(gaps);
  rooms.regions = faces.rooms();
  std::erase_if(gaps,
                [&](const Segment& gap) { return faces.rooms_beside(gap)[0] == faces.rooms_beside(gap)[1]; });
  append(door_pieces, gaps);
  add_doors(door_pieces, faces, rooms);
  rooms.leaks = leaks(rooms, wall_pieces);
  std::erase_if(wall_pieces, [&](const Segment& wall) {
    return faces.rooms_beside(wall)[0] != faces.rooms_beside(wall)[1];
  });
  rooms.walls = straightened(wall_pieces);
  return rooms;
}

Mended mend_walls(const std::vector<Segment>& walls) {
  Mended mended = mend_lines(walls, mending_tolerance, narrowest_doorway - 0.01);
  for (Segment& line : mended.lines) line = {rounded(line.from), rounded(line.to)};
  return mended;
}

bool runs_along(const SegmentTree& tree, const Segment& line) {
  return std::ranges::all_of(std::array{0.0, 0.3, 0.5, 0.7, 1.0}, [&](double share) {
    SegmentTree::Nearest nearest{.distance_squared = std::pow(2 * mending_tolerance, 2)};
    tree.find_nearest(lerp(line.from, line.to, share), nearest);
    return nearest.found();
  });
}

}  // namespace throng::cad
