#pragma once

#include "models/anticipation_velocity/leavers.h"
#include "models/anticipation_velocity/pairs.h"
#include "models/headways.h"
#include "models/wall_contacts.h"

namespace throng::anticipation_velocity {

enum Trait : std::size_t { TimeGap, HeadingX, HeadingY, Delay, TraitCount };

constexpr double wall_margin = 0.5;  // of the radius

struct WallSettings {
  double strength;
  double decay;  // m
  double reach;  // m from the body
};

/// What an agent brings to a step, apart from its neighbours.
struct Intent {
  Vec2 pull;     ///< The desired direction, with the turn away from walls.
  Vec2 heading;  ///< As it was, or zero for someone who can take any at once.
  Vec2 wall;     ///< The unit vector to a wall that it is up against, or zero.
  double turn;   ///< The share of the way to the new direction that the heading takes.
};

struct Course {
  Vec2 heading;  ///< A unit vector, or zero if all pulls cancel.
  double gap;    ///< m; infinite if nobody is in the way. Against a wall, the way is along it.
};

/// What each agent does in a step before and after the kernel has seen to its neighbours. `desired` and
/// `share` are the unit vector and the length of the router's direction.
struct Walker {
  const Step& step;
  const Leavers& leavers;
  PairSettings pairs;
  WallSettings walls;
  double turn;

  Intent intend(Slot slot, Vec2 desired) const {
    const Person& person = step.crowd.person[slot];
    if (person.held_up() ||
        may_be_near_a_wall(step, person, std::max(pairs.range, person.radius + walls.reach)))
      return intend_with_care(slot, desired);
    return {desired, heading_of(slot), {}, turn};
  }

  // Stepping aside and back at full speed is what clears a narrow door. But someone who has got nowhere for a
  // minute gives that up, or people would run round a waiting crowd for ever.
  void walk(Slot slot, Vec2 desired, double share, Course course) const {
    constexpr double hopeless = 0.06;  // progress, as a share of the desired speed
    constexpr double shuffle = 0.01;   // the same of what is left then
    constexpr double backing = 0.12;   // and for giving way
    const Person& person = step.crowd.person[slot];
    if (person.clearance <= pairs.range)
      course.gap = std::min(course.gap, gap_to_leavers(slot, course.heading));
    const std::span<float> traits = step.crowd.traits_of(slot);
    // Whoever stands by choice sets off straight.
    const Vec2 heading = share == 0 ? Vec2{} : course.heading;
    traits[HeadingX] = static_cast<float>(heading.x);
    traits[HeadingY] = static_cast<float>(heading.y);
    const double forwards = dot(heading, desired);
    const double effort = gives_way(person)
                              ? backing
                              : std::max({forwards, shuffle, std::min(1.0, (1 - traits[Delay]) / hopeless)});
    Headways::walk(step, slot, heading, course.gap, effort * person.desired_speed * share);
  }

  /// After the walk, notes how much of its wish the agent has lost of late.
  void take_stock(Slot slot, Vec2 desired, double share, Vec2 heading) const {
    constexpr double memory = 20;  // s
    const double wish = step.crowd.person[slot].desired_speed * share;
    const double progress = wish > 0 ? dot(heading, desired) * length(step.crowd.velocity[slot]) / wish : 1;
    float& delay = step.crowd.traits_of(slot)[Delay];
    delay += static_cast<float>(step.dt / memory * (1 - progress - delay));
  }

  struct OfWalls {
    Vec2 turn;
    Vec2 touched;
  };

  OfWalls walls_round(Slot slot, Vec2 desired) const;

 private:
  // Where insisting has not helped, bodies may have formed an arch between the posts of a door. So those by a
  // wall now and then back off for a second.
  bool gives_way(const Person& person) const {
    return person.still_seconds > 12 && person.clearance < 0.5 &&
           (person.id + static_cast<std::uint32_t>(step.time)) % 8 == 2;
  }

  Vec2 heading_of(Slot slot) const {
    const std::span<const float> traits = step.crowd.traits_of(slot);
    return {traits[HeadingX], traits[HeadingY]};
  }

  Intent intend_with_care(Slot slot, Vec2 desired) const;
  double gap_to_leavers(Slot slot, Vec2 heading) const;
  void for_each_leaver(Slot slot, FunctionRef<void(const Other&)> visit) const;
};

}  // namespace throng::anticipation_velocity
