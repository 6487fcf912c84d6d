#include "engine/guard.h"

namespace throng {
namespace {

constexpr double clearance_range = 50;  // m; a wider search would seldom save one
constexpr double rounding = 1e-6;       // as a share of a distance

/// The nearest wall that the path comes too close to, with its point that is closest to the path's start.
Walls::Nearest in_the_way(const Walls& walls, const Segment& path, double radius) {
  Walls::Nearest first;
  walls.for_each_in(path.bounds().grown(radius), [&](const Walls::Item& wall) {
    const Vec2 closest = closest_point(wall.segment, path.from);
    const double squared = length_squared(path.from - closest);
    if (std::pair(squared, wall.id) >= std::pair(first.distance_squared, first.id)) return;
    if (distance(path, wall.segment) < (1 - rounding) * std::min(radius, std::sqrt(squared))) {
      first = {squared, closest, wall.id};
    }
  });
  return first;
}

// Most agents are far from any wall. Remembering how far spares them the search until they have walked that
// far.
bool is_clear(const Walls& walls, const Segment& path, Person& person) {
  const double walked = length(path.span());
  const double needed = walked + person.radius;
  double clearance = person.clearance;
  if (clearance <= needed)
    clearance = std::sqrt(walls.nearest_fixed(path.from, clearance_range).distance_squared);
  person.clearance = static_cast<float>((1 - rounding) * clearance - walked);
  return clearance > needed &&
         (walls.movable().empty() || !walls.any_movable_in(Box::around(path.from, needed)));
}

// libpedsim tries the walls in the order in which they were added, each on what the ones before left of the
// move.
Vec2 step_back(const Walls& walls, Segment path) {
  constexpr double back = 0.1;  // m
  const Vec2 forwards = unit(path.span());
  for (std::uint32_t next_id = 0;;) {
    std::optional<std::pair<std::uint32_t, double>> hit;
    walls.for_each_in(path.bounds(), [&](const Walls::Item& wall) {
      if (wall.id < next_id || (hit && hit->first < wall.id)) return;
      if (const auto share = intersection(path, wall.segment)) hit = {wall.id, *share};
    });
    if (!hit) return path.to;
    path.to = path.from + hit->second * path.span() - back * forwards;
    next_id = hit->first + 1;
  }
}

}  // namespace

// All of a wall lies behind the line through its closest point, so a move that keeps off that line is safe.
// Being turned by one wall may lead into another, so the result is checked afresh; in a corner the body stays
// put.
Vec2 slide(const Walls& walls, const Segment& path, double radius) {
  Vec2 end = path.to;
  for (int turns = 0; turns < 4; ++turns) {
    const Walls::Nearest wall = in_the_way(walls, {path.from, end}, radius);
    if (!wall.found()) return end;
    const Vec2 normal = unit(path.from - wall.point);
    const double room = std::max(0.0, std::sqrt(wall.distance_squared) - radius);
    end += std::max(0.0, dot(path.from - end, normal) - room) * normal;
  }
  return path.from;
}

void guard_moves(WallGuard guard, const Walls& walls, double dt, Crowd& crowd, Workers& workers) {
  workers.for_each(crowd.size(), [&](Slot slot) {
    Vec2& position = crowd.position[slot];
    const Segment path{crowd.previous[slot], position};
    if (!is_finite(position) || !is_finite(crowd.velocity[slot])) {
      position = path.from;
      crowd.velocity[slot] = {};
    } else if (guard == WallGuard::StepBack) {
      position = step_back(walls, path);
    } else if (!is_clear(walls, path, crowd.person[slot])) {
      position = slide(walls, path, crowd.person[slot].radius);
      if (position != path.to) crowd.velocity[slot] = (position - path.from) / dt;
    }
  });
}

Vec2 off_the_walls(const Walls& walls, Vec2 point) {
  constexpr double nudge = 1e-3;  // m
  Vec2 result = point;
  for (int tries = 1; tries < 20 && walls.nearest(result, nudge / 10).found(); ++tries) {
    result = point + nudge * direction_at(tries);
  }
  return result;
}

}  // namespace throng
