#pragma once

#include <functional>
#include <memory>

#include "engine/model.h"
#include "engine/pace.h"
#include "engine/sources.h"
#include "engine/stall_watch.h"
#include "engine/wall_motions.h"

namespace throng {

/// One run of a scenario. It has no state outside itself, so any number can run side by side.
class Simulation {
 public:
  using ModelMaker = std::function<std::unique_ptr<Model>(const Scenario&)>;
  using RouterMaker = FunctionRef<std::unique_ptr<Router>(const Scenario&, const GuardRules&)>;

  /// 0 threads takes all cores. The result does not depend on their number. People who do not fit or cannot
  /// reach their goal are added to the scenario's `problems`, which are thrown if there is an error.
  Simulation(Scenario scenario, ModelMaker make_model, RouterMaker make_router, int threads,
             Problems& problems);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  void step(bool note_forces = false);

  /// Between steps, and with an InputError for what cannot be done. See scenario/changes.h.
  void tune(std::string_view key, std::string_view value);

  /// False if it is so already.
  bool set_door(std::string_view name, bool open);

  /// For a program that embeds the engine, between steps. A checkpoint keeps none of a moved wall's plan or
  /// of the influence. `add` returns the id; see surface_near for `z`.
  std::uint32_t add(std::uint32_t group, Vec2 position, std::optional<double> z);
  void remove(Slot slot);
  void send(Slot slot, std::vector<std::uint32_t> route);
  void move_wall(const WallMotion& motion);

  /// Gives a crowd that has stopped a moment to respond, before it counts as stopped again.
  void stir() { stall_watch_.stir(time()); }

  /// It may change the directions in each step, before the model gets them.
  void set_influence(std::function<void(const Step&)> influence) { influence_ = std::move(influence); }

  /// Saves all that has changed since the start, between steps, or restores it to a simulation of the same
  /// scenario that has taken no step.
  void keep(const State& state);

  /// With the parameters as they are now.
  const Scenario& scenario() const { return scenario_; }
  const Grid& grid() const { return grid_; }
  const Crowd& crowd() const { return crowd_; }
  const Walls& walls() const { return walls_; }
  const Doors& doors() const { return doors_; }
  const Model& model() const { return *model_; }
  const WallMotions& wall_motions() const { return wall_motions_; }
  const Itineraries& itineraries() const { return itineraries_; }
  /// For those who read the crowd between steps.
  Workers& workers() const { return workers_; }

  CrowdState crowd_state() const { return stall_watch_.state(); }

  /// By slot, if the last step noted them. Those who appeared at its end have none.
  const std::vector<Forces>& forces() const { return forces_; }

  /// Those that began in the last step, once they have been asked for.
  void note_footsteps() { footsteps_.emplace(); }
  std::span<const Footstep> footsteps() const {
    return footsteps_ ? *footsteps_ : std::span<const Footstep>();
  }

  /// Of what has happened in the run so far.
  const std::vector<std::string>& warnings() const { return warnings_; }

  double dt() const { return dt_; }
  std::int64_t steps() const { return steps_; }
  double time() const { return epoch_.time + static_cast<double>(steps_ - epoch_.steps) * dt_; }
  std::int64_t agent_steps() const { return agent_steps_; }

  std::int64_t created() const { return sources_.created(); }
  std::int64_t arrived() const { return itineraries_.arrivals(); }

  /// Counted in the crowd, not worked out from the other two.
  std::int64_t remaining() const;

  /// Nobody is left or due.
  bool deserted() const { return arrived() == created() && !sources_.due(); }

  /// When the last person left, once there were some and nobody is left or due.
  std::optional<double> evacuation_time() const {
    return deserted() && created() > 0 ? std::optional(itineraries_.last_arrival()) : std::nullopt;
  }

  /// Of the state of those who remain, and of every arrival so far.
  std::uint64_t state_hash() const;

 private:
  bool change_due() const;

  Scenario scenario_;
  ModelMaker make_model_;
  std::unique_ptr<Model> model_;
  const Model::Needs needs_;  // as at the start
  std::unique_ptr<Router> router_;
  double dt_;

  struct Epoch {
    std::int64_t steps = 0;
    double time = 0;
  } epoch_;  // when dt was last set

  mutable Workers workers_;
  Crowd crowd_;
  Grid grid_;
  Walls walls_;
  Doors doors_;
  Sight sight_;
  Guard guard_;
  WallMotions wall_motions_;
  Itineraries itineraries_;
  Pace pace_;
  Sources sources_;
  StallWatch stall_watch_;
  std::function<void(const Step&)> influence_;
  std::vector<Forces> forces_;
  std::optional<std::vector<Footstep>> footsteps_;
  std::vector<std::string> warnings_;
  std::vector<std::pair<std::string, std::string>> tunings_;  // keys and values, in their order
  std::int64_t steps_ = 0;
  std::int64_t agent_steps_ = 0;
};

}  // namespace throng
