#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/vec.h"

namespace throng {

/// An agent's place in the crowd's arrays. It changes whenever the crowd is sorted; the id does not.
using Slot = std::uint32_t;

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
  std::int32_t leg = 0;      ///< The place in the group's route of the target that it heads for.
  std::uint32_t ticket = 0;  ///< Its number in the queue where it stands, or 0.
  float clearance = 0;       ///< m; no fixed wall is nearer than this
  float anchor_x = 0;        ///< Where it has been since `still_seconds` ago, from the scene's centre.
  float anchor_y = 0;
  std::uint16_t still_seconds = 0;
  Presence presence = Presence::New;
};
static_assert(sizeof(Person) == 48);

/// All agents, as parallel arrays in the order of their grid cells, so that neighbours are near in memory.
struct Crowd {
  std::vector<Vec2> position;
  std::vector<Vec2> previous;  ///< The position at the start of the step.
  std::vector<Vec2> velocity;

  /// Where the router sends the agent. Its length is the share of the desired speed to walk at.
  std::vector<Vec2> direction;

  std::vector<Person> person;

  Slot size() const { return static_cast<Slot>(person.size()); }

  void resize(std::size_t count) {
    for (auto* column : {&position, &previous, &velocity, &direction}) column->resize(count);
    person.resize(count);
  }
};

}  // namespace throng
