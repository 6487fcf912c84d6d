#include "engine/guard.h"

#include "engine/step_back.h"
#include "scenario/building.h"

namespace throng {
namespace {

constexpr double clearance_range = 50;  // m; a wider search would seldom save one
constexpr double rounding = 1e-6;       // as a share of a distance

float used_up(double clearance, double walked) {
  return static_cast<float>((1 - rounding) * clearance - walked);
}

/// The nearest wall that the path comes too close to, with its point that is closest to the path's start.
WallIndex::Nearest in_the_way(const WallIndex& walls, const Segment& path, double margin) {
  WallIndex::Nearest first;
  walls.for_each_in(path.bounds().grown(margin), [&](const Walls::Item& wall) {
    const Vec2 closest = closest_point(wall.segment, path.from);
    const double squared = length_squared(path.from - closest);
    if (std::pair(squared, wall.id) >= std::pair(first.distance_squared, first.id)) return;
    if (distance(path, wall.segment) < (1 - rounding) * std::min(margin, std::sqrt(squared))) {
      first = {squared, closest, wall.id};
    }
  });
  return first;
}

struct Crossing {
  std::uint32_t door;
  double rank;  // the lowest is taken
  Vec2 point;   // on the path
  Vec2 shift;   // from there into the doorway
};

// A closed door is a wall and stops a path before this is asked. It counts here too, so that whoever stands
// exactly in the doorway as it closes is never lost between two surfaces.
std::optional<Crossing> first_door(const WallIndex& walls, const Segment& path) {
  std::optional<Crossing> first;
  walls.doors().for_each_in(path.bounds().grown(drawing_tolerance), [&](const WallIndex::Item& item) {
    const Segment& door = item.segment;
    const Vec2 along = unit(door.span());
    const double inside_before = cross(along, path.from - door.from);
    const double inside_after = cross(along, path.to - door.from);
    if (inside_before < -1e-6 || inside_after >= std::min(0.0, inside_before)) return;
    const double share = std::max(0.0, inside_before) / (inside_before - inside_after);
    // Doors may meet end to end, as two flights do on a landing. A near miss of one must not beat a hit of
    // the other, nor end behind a wall.
    const Vec2 point = lerp(path.from, path.to, share);
    const double miss = distance(door, point);
    const double rank = distance(path.from, point) + 10 * miss;
    if (miss > drawing_tolerance ||
        (first && std::pair(rank, item.id) >= std::pair(first->rank, first->door)))
      return;
    const double width = length(door.span());
    const double inset = std::min(1e-3, width / 2);
    const double place = dot(along, point - door.from);
    first = {item.id, rank, point, (std::clamp(place, inset, width - inset) - place) * along};
  });
  return first;
}

}  // namespace

// All of a wall lies behind the line through its closest point, so a move that keeps off that line is safe.
// Being turned by one wall may lead into another, so the result is checked afresh; in a corner the body stays
// put.
Vec2 slide(const WallIndex& walls, const Segment& path, double margin) {
  Vec2 end = path.to;
  for (int turns = 0; turns < 4; ++turns) {
    const WallIndex::Nearest wall = in_the_way(walls, {path.from, end}, margin);
    if (!wall.found()) return end;
    const Vec2 normal = unit(path.from - wall.point);
    const double room = std::max(0.0, std::sqrt(wall.distance_squared) - margin);
    end += std::max(0.0, dot(path.from - end, normal) - room) * normal;
  }
  return path.from;
}

bool Guard::is_clear(Person& person, const Segment& path, bool look_again) const {
  const WallIndex& walls = walls_.on(person.surface);
  const double walked = length(path.span());
  const double needed = walked + margin_of(person);
  const double clearance = look_again || person.clearance <= needed
                               ? walls.clearance(path.from, clearance_range)
                               : person.clearance;
  person.clearance = used_up(clearance, walked);
  return clearance > needed && !(walls.has_movable() && walls.any_movable_in(Box::around(path.from, needed)));
}

Vec2 Guard::end_of_walk(Person& person, Segment path) const {
  constexpr int most_doors = 8;  // in one step
  for (int doors = 0; doors < most_doors; ++doors) {
    const WallIndex& walls = walls_.on(person.surface);
    path.to = slide(walls, path, margin_of(person));
    const std::optional<Crossing> crossing = first_door(walls, path);
    if (!crossing) return path.to;
    doors_.pass(crossing->door, person);
    // The last position is just inside, since tools that analyse tracks refuse any outside the building.
    if (person.presence == Presence::Arrived)
      return crossing->point + capped(path.from - crossing->point, 1e-3);
    path = {crossing->point + crossing->shift, path.to + crossing->shift};
  }
  return path.from;
}

void Guard::walk(Crowd& crowd, Slot slot, const Segment& path) {
  Person& person = crowd.person[slot];
  const Presence before = person.presence;
  crowd.position[slot] = end_of_walk(person, path);
  if (person.presence != before) gone_out_.add(slot);
}

void Guard::check_move(Crowd& crowd, Slot slot, double dt, bool look_again) {
  Person& person = crowd.person[slot];
  Vec2& position = crowd.position[slot];
  const Segment path{crowd.previous[slot], position};
  if (!is_finite(position) || !is_finite(crowd.velocity[slot])) {
    position = path.from;
    crowd.velocity[slot] = {};
  } else if (rules_.step_back) {
    position = step_back(
        path, step_back_distance * unit(path.span()),
        [&](const Box& box, const auto& visit) { walls_.on(person.surface).for_each_in(box, visit); });
  } else if (!is_clear(person, path, look_again)) {
    walk(crowd, slot, path);
    if (position != path.to && person.presence != Presence::Arrived)
      crowd.velocity[slot] = (position - path.from) / dt;
  }
}

// Most agents are far from any wall. Remembering how far spares them the search until they have walked that
// far. Models skip their own search by it too, so it is renewed now and then even if it would still do.
void Guard::check_moves(Crowd& crowd, double dt, std::int64_t step, Workers& workers) {
  gone_out_.clear();
  const bool by_clearance = !rules_.step_back && walls_.movable().empty();
  workers.for_each(crowd.size(), [&](Slot slot) {
    Person& person = crowd.person[slot];
    const bool look_again = (person.id + step) % 32 == 0;
    const double walked = distance(crowd.previous[slot], crowd.position[slot]);
    if (by_clearance && !look_again && person.clearance > walked + margin_of(person) &&
        is_finite(crowd.velocity[slot])) {
      person.clearance = used_up(person.clearance, walked);
    } else {
      check_move(crowd, slot, dt, look_again);
    }
  });
}

Vec2 off_the_walls(const WallIndex& walls, Vec2 point) {
  constexpr double nudge = 1e-3;  // m
  Vec2 result = point;
  for (int tries = 1; tries < 20 && walls.nearest(result, nudge / 10).found(); ++tries) {
    result = point + nudge * direction_at(tries);
  }
  return result;
}

}  // namespace throng
