#include "models/anticipation_velocity/walker.h"

namespace throng::anticipation_velocity {

Intent Walker::intend_with_care(Slot slot, Vec2 desired) const {
  const Person& person = step.crowd.person[slot];
  const auto [aside, wall] = walls_round(slot, desired);
  if (gives_way(person)) return {-insistence(step, slot), {}, wall, 1};
  if (insists(step, person)) return {insistence(step, slot), {}, wall, 1};
  Vec2 pull = desired + aside;
  for_each_leaver(slot, [&](const Other& other) { pull += turn_away_from(other, pairs); });
  return {pull, heading_of(slot), wall, turn};
}

// They turn only sideways, or the posts of a narrow door would turn people back. Nor do they turn someone
// who is blocked, or two abreast in a narrow passage would keep each other there.
Walker::OfWalls Walker::walls_round(Slot slot, Vec2 desired) const {
  const double radius = step.crowd.person[slot].radius;
  double to_the_left = 0;
  WallContact touched{.distance = wall_margin * radius + 0.01};
  for_each_wall_contact(step, slot, radius + walls.reach, [&](const WallContact& wall) {
    to_the_left -=
        walls.strength * std::exp((radius - wall.distance) / walls.decay) * cross(desired, wall.towards);
    if (wall.distance < touched.distance) touched = wall;
  });
  return {step.crowd.velocity[slot] == Vec2{} ? Vec2{} : to_the_left * left_of(desired), touched.towards};
}

double Walker::gap_to_leavers(Slot slot, Vec2 heading) const {
  double gap = infinity;
  for_each_leaver(slot, [&](const Other& other) { gap = std::min(gap, gap_to(other, pairs, heading)); });
  return gap;
}

void Walker::for_each_leaver(Slot slot, FunctionRef<void(const Other&)> visit) const {
  leavers.for_each_near(step.crowd, slot, pairs.range, [&](const Leavers::Leaver& leaver) {
    visit({leaver.position - step.crowd.previous[slot], leaver.velocity,
           leaver.radius + step.crowd.person[slot].radius, 1});
  });
}

}  // namespace throng::anticipation_velocity
