#pragma once

#include "engine/crowd.h"
#include "engine/doors.h"
#include "engine/walls.h"
#include "engine/workers.h"

namespace throng {

struct GuardRules {
  /// How near a centre may come to a wall, as a share of the body's radius. It slides along at that distance.
  double margin = 1;

  /// libpedsim's instead: a move that meets a wall ends 0.1 m before it. That step back can cross another
  /// wall.
  bool step_back = false;

  /// The model's own forces keep the body off the walls. So moving walls too push only at the margin.
  bool last_resort = false;
};

/// Corrects what a model did in a step, so that no model has to get walls, doors or finite numbers right by
/// itself.
class Guard {
 public:
  Guard(GuardRules rules, const Walls& walls, Doors& doors) : rules_(rules), walls_(walls), doors_(doors) {}

  void check_moves(Crowd& crowd, double dt, std::int64_t step, Workers& workers);

  /// Takes someone along the path as far as the walls allow, and through the doors on it.
  void walk(Crowd& crowd, Slot slot, const Segment& path);

  /// Those who have gone out by an exit since `check_moves` began.
  std::span<const Slot> gone_out() { return gone_out_.sorted(); }

  /// How near a moving wall comes before it pushes.
  double berth_of(const Person& person) const {
    return rules_.last_resort ? margin_of(person) : person.radius;
  }

  double margin_of(const Person& person) const { return rules_.margin * person.radius; }

 private:
  bool is_clear(Person& person, const Segment& path, bool look_again) const;
  Vec2 end_of_walk(Person& person, Segment path) const;
  void check_move(Crowd& crowd, Slot slot, double dt, bool look_again);

  GuardRules rules_;
  const Walls& walls_;
  Doors& doors_;
  SlotList gone_out_;
};

/// How far a point can go along `path`, or beside it. The straight way there comes no nearer to any wall than
/// `margin`, or than it started if that was nearer.
Vec2 slide(const WallIndex& walls, const Segment& path, double margin);

/// A point on a wall has no side to be kept on. This moves it off by a millimetre.
Vec2 off_the_walls(const WallIndex& walls, Vec2 point);

}  // namespace throng
