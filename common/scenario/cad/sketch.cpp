#include "scenario/cad/sketch.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/containers.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/outline.h"
#include "scenario/building.h"

namespace throng::cad {
namespace {

constexpr Range leaf_widths{0.45, 1.6};  // m
constexpr double leaf_slack = 0.08;      // m; a leaf has a thickness, and hangs in a frame
constexpr double frame_width = 0.15;     // m between the end of a door and its wall
constexpr double storey_height = 2;      // m, at least

void add_lines(const Stroke& stroke, std::vector<Segment>& lines) {
  for (std::size_t i = 1; i < stroke.points.size(); ++i)
    lines.push_back({rounded(stroke.points[i - 1]), rounded(stroke.points[i])});
}

/// Walls and doors, among which it turns each leaf with its arc into the line of the closed door.
class Swings {
 public:
  void add(const Stroke& stroke, bool of_doors) {
    for (const auto& [centre, first, last] : stroke.quarters) {
      if (leaf_widths.contains(distance(centre, stroke.points[first])))
        arcs_.push_back({rounded(centre), lines_.size() + first, lines_.size() + last, of_doors});
    }
    add_lines(stroke, lines_);
    kinds_.resize(lines_.size(), of_doors ? Kind::Door : Kind::Wall);
  }

  void hand_to(Sketch& sketch) {
    tree_ = tree_of(lines_);
    for (const Arc& arc : arcs_) {
      if (const std::optional<Segment> closed = take(arc)) sketch.doors.push_back(*closed);
    }
    sketch.swings = sketch.doors.size();
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (kinds_[i] != Kind::Swing)
        (kinds_[i] == Kind::Wall ? sketch.walls : sketch.doors).push_back(lines_[i]);
    }
  }

 private:
  enum class Kind { Wall, Door, Swing };

  struct Arc {
    Vec2 hinge;
    std::size_t begin, end;  // of the lines
    bool of_doors;
  };

  /// The lines that lie wholly along this one, if they are long enough to be a leaf.
  std::vector<std::uint32_t> leaf_along(const Segment& radius) const {
    std::vector<std::uint32_t> parts;
    bool long_enough = false;
    tree_.for_each_in(radius.bounds().grown(leaf_slack), [&](const SegmentTree::Item& item) {
      if (std::max(distance(radius, item.segment.from), distance(radius, item.segment.to)) > leaf_slack)
        return;
      parts.push_back(item.id);
      long_enough = long_enough || length(item.segment.span()) > 0.8 * length(radius.span());
    });
    return long_enough ? parts : std::vector<std::uint32_t>{};
  }

  bool ends_at_wall(const Segment& radius, const Arc& arc) const {
    const std::vector<std::uint32_t> own = leaf_along(radius);
    return tree_.any_near({radius.to, radius.to}, frame_width, [&](const SegmentTree::Item& item) {
      return kinds_[item.id] == Kind::Wall && (item.id < arc.begin || item.id >= arc.end) &&
             std::ranges::count(own, item.id) == 0;
    });
  }

  // Among walls, an arc without a leaf is a rounded corner.
  std::optional<Segment> take(const Arc& arc) {
    Segment open{arc.hinge, lines_[arc.begin].from};
    Segment closed{arc.hinge, lines_[arc.end - 1].to};
    const int leaves = (leaf_along(open).empty() ? 0 : 1) + (leaf_along(closed).empty() ? 0 : 1);
    if (leaves == 0 && !arc.of_doors) return std::nullopt;
    if (leaves == 1 ? leaf_along(open).empty() : ends_at_wall(open, arc) && !ends_at_wall(closed, arc))
      std::swap(open, closed);
    for (const Segment& radius : {open, closed}) {
      for (const std::uint32_t part : leaf_along(radius)) kinds_[part] = Kind::Swing;
    }
    for (std::size_t part = arc.begin; part < arc.end; ++part) kinds_[part] = Kind::Swing;
    return closed;
  }

  std::vector<Segment> lines_;
  std::vector<Kind> kinds_;
  std::vector<Arc> arcs_;
  SegmentTree tree_;
};

// A frame keeps a door off its walls. The two halves of a double door reach for each other.
void reach_for_walls(std::vector<Segment>& doors, const std::vector<Segment>& walls) {
  const SegmentTree tree = tree_of(walls);
  const SegmentTree others = tree_of(doors);
  for (std::uint32_t door = 0; door < doors.size(); ++door) {
    for (Vec2* end : {&doors[door].from, &doors[door].to}) {
      SegmentTree::Nearest nearest{.distance_squared = frame_width * frame_width};
      tree.find_nearest(*end, nearest);
      others.for_each_in(Box::around(*end, frame_width), [&](const SegmentTree::Item& other) {
        for (const Vec2 point : {doors[other.id].from, doors[other.id].to}) {
          if (other.id < door && !nearest.found() && distance(point, *end) < frame_width)
            nearest = {0, point, other.id};
        }
      });
      if (nearest.found()) *end = rounded(nearest.point);
    }
  }
}

SegmentTree polygons_by_bounds(const std::vector<Polygon>& polygons) {
  std::vector<Segment> diagonals;
  diagonals.reserve(polygons.size());
  for (const Polygon& polygon : polygons)
    diagonals.push_back({bounds_of(polygon).min, bounds_of(polygon).max});
  return tree_of(diagonals);
}

/// The areas of a layer: its closed strokes, and what the others enclose. The rest is returned.
Outlines add_areas(const Layer& layer, std::vector<Polygon>& areas) {
  std::vector<Segment> lines;
  for (const Stroke& stroke : layer.strokes) {
    Polygon ring(stroke.points.size());
    std::ranges::transform(stroke.points, ring.begin(), rounded);
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    ring.pop_back();
    stroke.closed() && ring.size() >= 3 ? areas.push_back(std::move(ring)) : add_lines(stroke, lines);
  }
  Outlines figures = trace_outlines(lines, mending_tolerance);
  for (Polygon& ring : figures.rings) {
    std::ranges::transform(ring, ring.begin(), rounded);
    areas.push_back(straightened(ring));
  }
  const SegmentTree tree = polygons_by_bounds(figures.rings);
  std::erase_if(figures.rest, [&](const Segment& line) {
    bool inside = false;
    tree.for_each_in(line.bounds(), [&](const SegmentTree::Item& ring) {
      inside = inside || contains(figures.rings[ring.id], line.middle());
    });
    return inside;
  });
  return figures;
}

void add_closed_areas(const Layer& layer, std::vector<Polygon>& areas, Problems& problems) {
  const Outlines figures = add_areas(layer, areas);
  if (figures.rest.empty()) return;
  problems.warn(
      0, fmt::format("an outline on the layer {} does not close, and is left out; it ends at {}",
                     in_quotes(layer.name),
                     describe(figures.loose_ends.empty() ? figures.rest[0].from : figures.loose_ends[0])));
}

// The same ring, drawn twice, would be a hole in itself or two groups.
void drop_doubles(std::vector<Polygon>& areas) {
  std::set<std::array<long long, 5>> seen;
  std::erase_if(areas, [&](const Polygon& area) {
    const auto [min, max] = bounds_of(area);
    const auto coarse = [](double value) { return std::llround(value / mending_tolerance); };
    const double size = std::abs(signed_area(area));
    return size < mending_tolerance * mending_tolerance ||
           !seen.insert({coarse(min.x + max.x), coarse(min.y + max.y), coarse(centroid(area).x),
                         coarse(centroid(area).y), coarse(size)})
                .second;
  });
}

// Such as a computer on its desk.
void drop_covered(std::vector<Segment>& walls, const std::vector<Polygon>& obstacles) {
  const SegmentTree tree = polygons_by_bounds(obstacles);
  std::erase_if(walls, [&](const Segment& wall) {
    bool covered = false;
    tree.for_each_in(wall.bounds(), [&](const SegmentTree::Item& item) {
      covered =
          covered || std::ranges::all_of(std::array{wall.from, wall.middle(), wall.to}, [&](Vec2 point) {
            return is_within(obstacles[item.id], mending_tolerance, point);
          });
    });
    return covered;
  });
}

/// Without the codes of formatted text, as in {\fArial|b1;120}, without spaces, and in lower case.
std::string plain_text(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' && i + 1 < text.size()) {
      const bool has_value = std::string_view("fFHWQTACcp").find(text[++i]) != std::string_view::npos;
      if (has_value) i = std::min(text.find(';', i), text.size());
    } else if (std::string_view("{} ").find(text[i]) == std::string_view::npos) {
      plain += text[i];
    }
  }
  return lower_case(plain);
}

// A bare number on another layer may be that of the room. A layer of shapes that is left out may be another
// storey's.
void add_head_counts(const Layer& layer, Role role, std::vector<HeadCount>& counts) {
  if (role != Role::Start && (layer.hidden || !layer.strokes.empty())) return;
  for (const Label& label : layer.labels) {
    const std::string text = plain_text(label.text);
    const std::size_t key = text.find("number=");
    const std::size_t start = key != std::string::npos ? key + 7 : text.starts_with("n=") ? 2 : 0;
    std::int64_t number = 0;
    const auto [stop, error] = std::from_chars(text.data() + start, text.data() + text.size(), number);
    const std::string_view rest = stop;
    const bool of_people = start > 0 || rest.starts_with("pe") || rest.starts_with("occ") ||
                           (rest.empty() && role == Role::Start);
    if (error == std::errc() && of_people && number >= 0 && number <= limits::agents)
      counts.push_back({label.at, number});
  }
}

void add_layer(const Layer& layer, Role role, Swings& swings, Sketch& sketch, Problems& problems) {
  for (const auto& [what, line] : layer.unread) {
    problems.warn(
        line, fmt::format("{} on the layer {} is not read; what stops people must be drawn as lines", what,
                          in_quotes(layer.name)));
  }
  for (const Stroke& stroke : layer.strokes) {
    if (role == Role::Walls || role == Role::Doors) swings.add(stroke, role == Role::Doors);
    if (role == Role::Routes) sketch.routes.push_back({stroke.points.front(), stroke.points.back()});
  }
  if (role == Role::Obstacles) append(sketch.fittings, add_areas(layer, sketch.obstacles).rest);
  if (role == Role::Exits) append(sketch.exit_lines, add_areas(layer, sketch.exit_areas).rest);
  if (role == Role::Floor) add_closed_areas(layer, sketch.floors, problems);
  if (role == Role::Start) add_closed_areas(layer, sketch.starts, problems);
}

}  // namespace

Sketch sketch_of(const std::vector<Layer>& layers, const std::vector<Role>& roles, Problems& problems) {
  Sketch sketch;
  Swings swings;
  Range heights = Range::none();
  for (std::size_t i = 0; i < layers.size(); ++i) {
    add_head_counts(layers[i], roles[i], sketch.head_counts);
    if (roles[i] == Role::Nothing) continue;
    add_layer(layers[i], roles[i], swings, sketch, problems);
    for (const Stroke& stroke : layers[i].strokes) heights.add(stroke.height);
  }
  if (heights.max - heights.min > storey_height) {
    problems.warn(0, fmt::format("what lies at heights from {:.1f} to {:.1f} m is put on one floor; if these "
                                 "are storeys, take the layers of only one",
                                 heights.min, heights.max));
  }
  swings.hand_to(sketch);
  for (auto* doors : {&sketch.doors, &sketch.exit_lines}) reach_for_walls(*doors, sketch.walls);
  for (auto* areas : {&sketch.floors, &sketch.obstacles, &sketch.exit_areas, &sketch.starts})
    drop_doubles(*areas);
  for (auto* lines : {&sketch.walls, &sketch.fittings}) drop_covered(*lines, sketch.obstacles);
  return sketch;
}

Vec2 rounded(Vec2 point) {
  return {std::round(point.x * 1e4) / 1e4 + 0.0, std::round(point.y * 1e4) / 1e4 + 0.0};
}

}  // namespace throng::cad
