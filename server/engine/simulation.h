#pragma once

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
  /// 0 threads takes all cores. The result does not depend on their number. People who do not fit or cannot
  /// reach their goal are added to the scenario's `problems`, which are thrown if there is an error.
  Simulation(std::shared_ptr<const Scenario> scenario, std::unique_ptr<Model> model,
             std::unique_ptr<Router> router, int threads, Problems& problems);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  void step();

  const Scenario& scenario() const { return *scenario_; }
  const Crowd& crowd() const { return crowd_; }
  const Walls& walls() const { return walls_; }
  const Doors& doors() const { return doors_; }
  const Model& model() const { return *model_; }
  const WallMotions& wall_motions() const { return wall_motions_; }
  const Itineraries& itineraries() const { return itineraries_; }
  CrowdState crowd_state() const { return stall_watch_.state(); }

  /// Of what has happened in the run so far.
  const std::vector<std::string>& warnings() const { return warnings_; }

  double dt() const { return dt_; }
  std::int64_t steps() const { return steps_; }
  double time() const { return static_cast<double>(steps_) * dt_; }
  std::int64_t agent_steps() const { return agent_steps_; }

  std::int64_t created() const { return sources_.created(); }
  std::int64_t arrived() const { return itineraries_.arrivals(); }

  /// Counted in the crowd, not worked out from the other two.
  std::int64_t remaining() const;

  /// Nobody is left or due.
  bool deserted() const { return arrived() == created() && !sources_.due(); }

  /// Of the state of those who remain, and of every arrival so far.
  std::uint64_t state_hash() const;

 private:
  bool change_due() const;

  std::shared_ptr<const Scenario> scenario_;
  std::unique_ptr<Model> model_;
  std::unique_ptr<Router> router_;
  const Model::Needs needs_;
  const double dt_;

  Workers workers_;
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
  std::vector<std::string> warnings_;
  std::int64_t steps_ = 0;
  std::int64_t agent_steps_ = 0;
};

}  // namespace throng
