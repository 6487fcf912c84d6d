#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/vec.h"

namespace throng {

class State;

/// An agent's place in the crowd's arrays. It changes whenever the crowd is sorted; the id does not.
using Slot = std::uint32_t;

/// Consecutive slots.
struct Span {
  Slot begin = 0;
  Slot end = 0;

  Slot size() const { return end - begin; }
};

enum class Presence : std::uint8_t {
  New,  ///< Appeared at the end of the last step.
  Present,
  Arrived,  ///< Left at the end of the last step, and stays in the arrays until the next sort.
};

/// What the engine knows of an agent, apart from its motion.
struct Person {
  double desired_speed = 0;  ///< m/s
  double radius = 0;         ///< m
  std::uint32_t id = 0;
  std::uint32_t group = 0;
  std::uint32_t surface = 0;
  std::int32_t leg = 0;      ///< The place in the group's route of its target; below -1, in a detour.
  std::uint32_t ticket = 0;  ///< Its number at the target where it queues or waits, or 0.
  float sets_off = 0;        ///< s; the end of its pre-movement time
  float clearance = 0;       ///< m; no fixed wall or door is nearer than this
  float anchor_x = 0;        ///< Where it has been since `still_seconds` ago, from the scene's centre.
  float anchor_y = 0;
  std::uint16_t still_seconds = 0;
  Presence presence = Presence::New;

  static constexpr int held_up_after = 8;  ///< s without getting a metre further
  bool held_up() const { return still_seconds > held_up_after; }
};
static_assert(sizeof(Person) == 56);

struct Target;

/// What a router keeps for an agent who finds its way.
struct Wayfinding {
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr std::uint32_t lost = UINT32_MAX - 1;
  static constexpr int most_crowding = 200;

  const Target* target = nullptr;  ///< These two are what the door was chosen for.
  std::uint32_t surface = none;
  std::uint32_t door = none;   ///< None if the target is on this surface.
  std::uint32_t field = none;  ///< None if a choice is due, and lost if there is no way.
  std::uint32_t via = none;    ///< The next corner.
  std::uint32_t guide = none;
  std::uint32_t knowledge = 0;   ///< Of the doors. People who know the same have the same number.
  std::uint32_t shunned = none;  ///< A surface not to come back to.
  std::uint16_t jammed_seconds = 0;
  std::uint8_t crowding = 0;       ///< How much it has been slowed of late, up to `most_crowding`.
  std::int8_t guide_side : 2 = 0;  ///< The side of the guide that it is on, or 0 without one.
  bool fresh : 1 = false;          ///< The field is new, and `via` not yet of it.
  bool descends : 1 = false;       ///< In this step, its direction is down the floor field.
  bool sees_goal : 1 = false;      ///< A goal that moves.
  bool shut_in : 1 = false;        ///< It knows of no open way.
  bool waits : 1 = false;          ///< Its next door is closed, as far as it knows.
  bool undecided : 1 = false;      ///< Only while routing: it has yet to choose a door.
};
static_assert(sizeof(Wayfinding) == 40);

/// All agents, as parallel arrays in the order of their grid cells, so that neighbours are near in memory.
struct Crowd {
  std::vector<Vec2> position;
  std::vector<Vec2> previous;  ///< The position at the start of the step.
  std::vector<Vec2> velocity;

  /// Where the router sends the agent. Its length is the share of the desired speed to walk at.
  std::vector<Vec2> direction;

  std::vector<Person> person;

  /// The model's own numbers, `trait_count` for each agent.
  std::vector<float> traits;
  std::size_t trait_count = 0;

  /// Empty unless the router `finds_ways`.
  std::vector<Wayfinding> wayfinding;
  bool finds_ways = false;

  /// For models in which people take turns, the oldest first.
  void list_by_id(std::vector<Slot>& slots) const;

  Slot size() const { return static_cast<Slot>(person.size()); }
  std::span<float> traits_of(Slot slot) { return {traits.data() + slot * trait_count, trait_count}; }
  std::span<const float> traits_of(Slot slot) const {
    return {traits.data() + slot * trait_count, trait_count};
  }

  void resize(std::size_t count) {
    for_each_column([count](auto& column, std::size_t width) { column.resize(count * width); });
  }

  void reserve(std::size_t count) {
    for_each_column([count](auto& column, std::size_t width) { column.reserve(count * width); });
  }

  /// Saves or restores all but the wayfinding, which is the router's.
  void keep(const State& state);

  /// Calls `act(column, width)` for those that a step takes over from the one before.
  template <class Act>
  void for_each_lasting_column(const Act& act) {
    act(position, 1);
    act(velocity, 1);
    act(person, 1);
    act(traits, trait_count);
    act(wayfinding, finds_ways ? 1 : 0);
  }

 private:
  template <class Act>
  void for_each_column(const Act& act) {
    act(previous, 1);
    act(direction, 1);
    for_each_lasting_column(act);
  }
};

}  // namespace throng
