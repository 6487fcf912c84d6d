#pragma once

#include "engine/crowd.h"
#include "engine/doors.h"
#include "engine/floor_field.h"
#include "engine/grid.h"
#include "engine/guard.h"
#include "engine/itineraries.h"
#include "engine/sight.h"
#include "engine/walls.h"
#include "engine/workers.h"

namespace throng {

/// What moves an agent in a step, for showing. Each is given as the velocity that it would cause alone, in
/// m/s.
struct Forces {
  Vec2 desired;
  Vec2 walls;
  Vec2 people;
  Vec2 lookahead;
};

/// What a model that moves people step by step reports of each step.
struct Footstep {
  std::uint32_t id;
  Range time;
  Segment path;
  const Target* target;  ///< At its start, or null.
};

class Router;

/// What a router or a model works on. The crowd is sorted, and `previous` equals `position`.
struct Step {
  Crowd& crowd;
  const Grid& grid;
  const Walls& walls;
  const Doors& doors;
  const Sight& sight;
  const Itineraries& itineraries;
  Workers& workers;
  double dt;
  std::uint64_t seed;
  std::int64_t number;
  double time = 0;  ///< At its start.

  /// For the model to fill in, by slot. Empty unless someone is watching.
  std::span<Forces> forces;

  /// For the model to add those that begin in this step. Null unless someone wants them.
  std::vector<Footstep>* footsteps = nullptr;

  const Router* router = nullptr;
  bool model_reads_floor_field = false;

  /// How many steps come nearest to that time; at least one.
  std::int64_t steps_in(double seconds) const {
    return std::max<std::int64_t>(1, std::llround(seconds / dt));
  }

  /// Whether this is one of the steps that come about every `seconds`. Each `phase` gets other steps.
  bool every(double seconds, std::uint32_t phase = 0) const {
    return (number + phase) % steps_in(seconds) == 0;
  }

  void for_each_neighbour(Slot slot, double range, bool shielded, FunctionRef<void(Slot)> visit) const {
    sight.for_each_neighbour(crowd, grid, slot, range, shielded, visit);
  }
};

/// Finds the way to each agent's goal.
class Router {
 public:
  virtual ~Router() = default;

  /// Whether it keeps a Wayfinding for each agent.
  virtual bool finds_ways() const { return false; }

  /// Whether it would bring someone of the group from there to the target, if all doors were open.
  virtual bool leads_to(const Target&, std::uint32_t /*group*/, std::uint32_t /*surface*/, Vec2) {
    return true;
  }

  /// Whether people who wait may yet be told of a way.
  virtual bool expects_news(double /*time*/) const { return false; }

  /// Sets every agent's direction.
  virtual void route(const Step& step) = 0;

  /// After that, the field down which the agent's direction leads, if any.
  virtual const FloorField* floor_field(const Crowd&, Slot) const { return nullptr; }

  /// Saves or restores what it remembers, with the crowd's wayfinding. The rest of the crowd has had its
  /// turn.
  virtual void keep(const State&, Crowd&, const Itineraries&) {}
};

/// A body's semi-axes, in metres.
struct Shape {
  double along;  ///< Its heading.
  double across;
};

struct Bearing {
  float heading;  ///< rad
  float speed;    ///< m/s
};

/// What a model of bodies that touch can tell, in newtons.
class Loads {
 public:
  /// An agent and the other agent or the point of a wall that it pressed on at the end of the last step.
  struct Link {
    Slot slot;
    std::optional<Slot> other;
    Vec2 point;
    double force = 0;
  };

  virtual ~Loads() = default;

  virtual double force_on(const Crowd& crowd, Slot slot) const = 0;

  /// The greatest of those so far.
  virtual double peak_force() const = 0;

  virtual void for_each_link(FunctionRef<void(const Link&)> visit) const = 0;
};

/// A locomotion model: how people move, given where they want to go.
class Model {
 public:
  struct Needs {
    Vec2 cell_size;  ///< Of the neighbour grid; at least 0.25 m.
    GuardRules guard;
    TargetRules targets;
    std::size_t traits = 0;  ///< Numbers of its own for each agent. Checkpoints hold them in their order.
    bool ellipses = false;

    /// Where there is one, it needs the direction only for its length and as a heading.
    bool reads_floor_field = false;
  };

  virtual ~Model() = default;

  virtual Needs needs() const = 0;

  /// Fills in a newcomer's traits, which start at zero. It is called again if its body or speed changes.
  virtual void admit(const Person&, std::span<float> /*traits*/) {}

  /// Sets every agent's position and velocity. The result must not depend on threads: each agent's follows
  /// from the state before the step alone, or they take turns on one thread.
  virtual void move(const Step& step) = 0;

  /// After each move, with those who have gone out by an exit.
  virtual void see_off(const Crowd&, std::span<const Slot>) {}

  /// Saves or restores what it remembers beside the traits, for a checkpoint.
  virtual void keep(const State&) {}

  /// Whether that also passes to the model that replaces it when a parameter changes.
  virtual bool hands_over() const { return false; }

  /// The place that the agent has claimed: where its footstep will end, if it takes any.
  virtual Vec2 footing(const Crowd& crowd, Slot slot) const { return crowd.position[slot]; }

  virtual Shape shape(const Crowd& crowd, Slot slot) const {
    return {crowd.person[slot].radius, crowd.person[slot].radius};
  }

  /// For frames, if it knows better than what is `seen` of the last move.
  virtual Bearing bearing(const Crowd&, Slot, Bearing seen) const { return seen; }

  virtual const Loads* loads() const { return nullptr; }
};

}  // namespace throng
