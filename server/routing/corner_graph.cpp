#include "routing/corner_graph.h"

#include <algorithm>
#include <array>

#include "base/containers.h"
#include "scenario/building.h"

namespace throng {
namespace {

constexpr double pi = std::numbers::pi;
constexpr double touching = 1e-3;  // m

// Segments across each gap that nobody fits through.
std::vector<Segment> plugs_for(const std::vector<Segment>& walls, double min_gap) {
  const SegmentTree tree = tree_of(walls);
  std::vector<Segment> plugs;
  for (const Segment& wall : walls) {
    for (const Vec2 end : {wall.from, wall.to}) {
      tree.for_each_in(Box::around(end, min_gap), [&](const SegmentTree::Item& other) {
        const Segment plug{end, closest_point(other.segment, end)};
        const double gap = length(plug.span());
        if (gap <= 1e-9 || gap >= min_gap) return;
        // Otherwise it is no gap, but a chord along a line of short walls.
        SegmentTree::Nearest beside{.distance_squared = std::pow(0.45 * gap, 2)};
        tree.find_nearest(plug.middle(), beside);
        if (!beside.found()) plugs.push_back(plug);
      });
    }
  }
  return plugs;
}

}  // namespace

CornerGraph::CornerGraph(std::vector<Segment> walls, const std::vector<Segment>& doors, const Region* region,
                         double min_gap)
    : offset_(min_gap / 2 + 0.2) {
  append(walls, plugs_for(walls, min_gap));
  first_door_ = static_cast<std::uint32_t>(walls.size());
  std::vector<std::pair<double, double>> vertices;
  for (const Segment& wall : walls) append(vertices, {{wall.from.x, wall.from.y}, {wall.to.x, wall.to.y}});
  append(walls, doors);
  for (const Segment& door : doors) append(vertices, {{door.from.x, door.from.y}, {door.to.x, door.to.y}});
  barriers_ = tree_of(walls);

  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  std::vector<Tangents> tangents;
  for (const auto& [x, y] : vertices) add_corners_at({x, y}, region, tangents);
  link(tangents);
}

// A way that starts or ends in a doorway does not go through that door, so long as it keeps to this side.
bool CornerGraph::blocks(const SegmentTree::Item& barrier, const Segment& path) const {
  if (barrier.id < first_door_) return true;
  const Segment& door = barrier.segment;
  const auto depth = [&](Vec2 point) { return cross(unit(door.span()), point - door.from); };
  return std::min(depth(path.from), depth(path.to)) < -1.2 * drawing_tolerance;
}

std::optional<SegmentTree::Item> CornerGraph::barrier_between(Vec2 from, Vec2 to) const {
  std::optional<SegmentTree::Item> found;
  barriers_.any_near({from, to}, 0, [&](const SegmentTree::Item& barrier) {
    if (blocks(barrier, {from, to})) found = barrier;
    return found.has_value();
  });
  return found;
}

bool CornerGraph::has_room(Vec2 from, Vec2 to) const {
  const Segment path{from, to};
  return !barriers_.any_near(path, 0.75 * offset_, [&](const SegmentTree::Item& barrier) {
    const double gap = distance(path, barrier.segment);
    if (gap == 0 || barrier.id >= first_door_) return gap == 0 && blocks(barrier, path);
    return gap < 0.9 * std::min(distance(barrier.segment, from), distance(barrier.segment, to));
  });
}

double CornerGraph::room_along(Vec2 from, Vec2 direction) const {
  constexpr double plenty = 50;  // m
  return barriers_.first_hit({from, from + plenty * direction}).value_or(1) * plenty;
}

// Where the barriers that meet at a vertex leave more than a straight angle free, a way may bend round it.
void CornerGraph::add_corners_at(Vec2 vertex, const Region* region, std::vector<Tangents>& tangents) {
  std::vector<double> angles;
  barriers_.for_each_in(Box::around(vertex, touching), [&](const SegmentTree::Item& barrier) {
    if (distance(barrier.segment, vertex) > touching) return;
    for (const Vec2 end : {barrier.segment.from, barrier.segment.to}) {
      if (distance(end, vertex) > touching) angles.push_back(std::atan2(end.y - vertex.y, end.x - vertex.x));
    }
  });
  std::ranges::sort(angles);
  for (std::size_t i = 0; i < angles.size(); ++i) {
    const double turn = (i + 1 < angles.size() ? angles[i + 1] : angles.front() + 2 * pi) - angles[i] - pi;
    if (turn < 1e-6) continue;
    const int places = turn > 0.51 * pi ? 2 : 1;
    const double half_turn = turn / (2 * places);
    for (int place = 0; place < places; ++place) {
      const Vec2 outward = direction_at(angles[i] + pi / 2 + (2 * place + 1) * half_turn);
      // In a narrow passage, the middle of it.
      double reach = offset_ / std::cos(half_turn);
      const Segment ray{vertex + 2 * touching * outward, vertex + 2 * reach * outward};
      barriers_.for_each_in(ray.bounds(), [&, full = reach](const SegmentTree::Item& barrier) {
        reach = std::min(reach, full * intersection(ray, barrier.segment).value_or(1));
      });
      const Vec2 position = vertex + reach * outward;
      if (region && !region->contains(position)) continue;
      corners_.push_back({position, outward, room_along(position, outward)});
      tangents.push_back({outward, std::sin(half_turn + 0.25)});
    }
  }
}

void CornerGraph::link(const std::vector<Tangents>& tangents) {
  constexpr double near = 3;  // m; closer than this, the offsets matter more than the tangents
  for (std::uint32_t a = 0; a < corners_.size(); ++a) {
    // What hid the last corner in a direction mostly hides the next one too.
    std::array<std::optional<SegmentTree::Item>, 64> hiders;
    for (std::uint32_t b = a + 1; b < corners_.size(); ++b) {
      const Segment path{corners_[a].position, corners_[b].position};
      const double metres = length(path.span());
      const auto tangent = [&](std::uint32_t at) {
        return std::abs(dot(path.span(), tangents[at].outward)) <= tangents[at].max_cosine * metres;
      };
      if (metres > near && !(tangent(a) && tangent(b))) continue;

      const double rise = metres > 0 ? path.span().y / metres : 0;
      auto& hider = hiders[static_cast<std::size_t>((rise + 1) * 15.9) + (path.span().x < 0 ? 32 : 0)];
      if (hider && intersection(path, hider->segment) && blocks(*hider, path)) continue;
      if (const auto barrier = barrier_between(path.from, path.to)) {
        hider = barrier;
        continue;
      }
      corners_[a].links.push_back({b, metres});
      corners_[b].links.push_back({a, metres});
    }
  }
}

}  // namespace throng
