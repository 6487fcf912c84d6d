#include "routing/field.h"

#include <algorithm>
#include <queue>

namespace throng {
namespace {

constexpr double reached = 0.25;      // m from a corner's place
constexpr double worth_detour = 0.5;  // m, to avoid brushing past a corner

}  // namespace

// Dijkstra's algorithm, from all corners that see the destination.
Field::Field(const CornerGraph& graph, Destination destination, DoorAim aim)
    : graph_(&graph),
      destination_(std::move(destination)),
      aim_(aim),
      door_width_(length(destination_.line.span())),
      distance_(graph.corners().size(), infinity),
      next_(graph.corners().size(), straight) {
  using Entry = std::pair<double, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  for (std::uint32_t corner = 0; corner < distance_.size(); ++corner) {
    const Vec2 position = graph.corners()[corner].position;
    if (!graph.sees(position, end_from(position))) continue;
    distance_[corner] = distance(position, end_from(position));
    open.emplace(distance_[corner], corner);
  }
  while (!open.empty()) {
    const auto [metres, corner] = open.top();
    open.pop();
    if (metres > distance_[corner]) continue;
    for (const auto [to, length] : graph.corners()[corner].links) {
      if (metres + length >= distance_[to] - 1e-9) continue;
      distance_[to] = metres + length;
      next_[to] = corner;
      open.emplace(distance_[to], to);
    }
  }
}

Vec2 Field::end_in_target(Vec2 point) const {
  if (!destination_.areas.empty())
    return entrance(destination_.areas, point, [&](Vec2 place) { return graph_->sees(point, place); });
  return destination_.line.from + capped(point - destination_.line.from, 0.9 * destination_.radius);
}

std::optional<Field::Way> Field::way_from(Vec2 point) const {
  const Way direct{distance(point, end_from(point)), straight};
  if (distance_.empty()) return graph_->sees(point, end_from(point)) ? std::optional(direct) : std::nullopt;
  if (graph_->has_room(point, end_from(point))) return direct;

  thread_local std::vector<Way> ways;
  ways.assign(1, direct);
  for (std::uint32_t corner = 0; corner < distance_.size(); ++corner) {
    if (distance_[corner] < infinity)
      ways.push_back({distance(point, graph_->corners()[corner].position) + distance_[corner], corner});
  }
  const auto longer = [](const Way& a, const Way& b) {
    return std::pair(a.length, a.via) > std::pair(b.length, b.via);
  };
  std::ranges::make_heap(ways, longer);

  std::optional<Way> shortest;
  for (; !ways.empty() && (!shortest || ways.front().length < shortest->length + worth_detour);
       ways.pop_back()) {
    std::ranges::pop_heap(ways, longer);
    const Way way = ways.back();
    const Vec2 next = waypoint(point, way.via);
    const bool behind = shortest && way.via != straight &&
                        (distance_[way.via] >= shortest->length || distance(point, next) < reached);
    if (behind || !graph_->sees(point, next)) continue;
    if (!shortest) shortest = way;
    if (graph_->has_room(point, next)) return Way{shortest->length, way.via};
  }
  return shortest;
}

double Field::berth(Vec2 point, std::uint32_t via) const {
  const CornerGraph::Corner& corner = graph_->corners()[via];
  const Vec2 onward = unit(waypoint(corner.position, next_[via]) - corner.position);
  const double turn = -dot(onward, corner.outward);  // the sine of half of it
  const double side = cross(corner.outward, onward);
  const Vec2 offset = point - corner.position;
  if (turn < 0.2 || std::abs(side) < 0.2 || std::copysign(1, side) * cross(corner.outward, offset) > -reached)
    return 0;
  const Vec2 inward = onward + 2 * turn * corner.outward;  // the mirror image of the way on
  return std::clamp(cross(offset, inward) / cross(corner.outward, inward), 0.0, 0.9 * corner.room);
}

std::uint32_t Field::follow(Vec2 point, std::uint32_t via, double lane_keeping) const {
  if (distance_.empty()) return straight;
  while (via != straight) {
    if (lane_keeping > 0 && lane_keeping * berth(point, via) > worth_detour) break;
    const Vec2 next = waypoint(point, next_[via]);
    const bool there = distance(point, waypoint(point, via)) < reached;
    if (!(there ? graph_->sees(point, next) : graph_->has_room(point, next))) break;
    via = next_[via];
  }
  if (graph_->sees(point, waypoint(point, via))) return via;
  const std::optional<Way> way = way_from(point);
  return way ? way->via : via;
}

}  // namespace throng
