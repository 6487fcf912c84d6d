#pragma once

#include <functional>
#include <memory>
#include <stop_token>

#include "engine/simulation.h"
#include "models/models.h"
#include "run/summary.h"
#include "stream/sink.h"

namespace throng {

/// With the model and the router that the scenario names. 0 threads takes the scenario's number, or all
/// cores.
std::unique_ptr<Simulation> make_simulation(Scenario scenario, Kernel kernel = Kernel::Tuned,
                                            int threads = 0);

/// The same, adding what only shows when people are placed to the problems of the scenario's files.
std::unique_ptr<Simulation> make_simulation(Scenario scenario, Problems& problems,
                                            Kernel kernel = Kernel::Tuned, int threads = 0);

struct RunOptions {
  std::vector<Sink*> sinks;  ///< They get every frame, but are not finished. Without any no frames are made.
  std::optional<double> speed;  ///< As a multiple of real time; otherwise as fast as it goes.
  std::stop_token stop;

  /// Called after each step. Returning false interrupts the run.
  std::function<bool()> after_step;
};

/// Steps until the scenario's duration is over or nobody is left or due. Without a duration, a crowd that has
/// stopped for good ends the run too.
Summary run(Simulation& simulation, const RunOptions& options = {});

}  // namespace throng
