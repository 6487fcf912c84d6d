#pragma once

#include <functional>
#include <memory>

#include "engine/simulation.h"
#include "models/models.h"
#include "run/live_measurement.h"
#include "run/summary.h"
#include "run/tables/ledger.h"
#include "stream/pilot.h"
#include "stream/sink.h"

namespace throng {

class FieldStore;

namespace tables {
class TableWriter;
}

/// With the model and the router that the scenario names. 0 threads takes the scenario's number, or all
/// cores.
std::unique_ptr<Simulation> make_simulation(Scenario scenario, Kernel kernel = Kernel::Tuned,
                                            int threads = 0);

/// The same, adding what only shows when people are placed to the problems of the scenario's files. A `store`
/// hands navigation fields from one simulation to the next.
std::unique_ptr<Simulation> make_simulation(Scenario scenario, Problems& problems,
                                            Kernel kernel = Kernel::Tuned, int threads = 0,
                                            FieldStore* store = nullptr);

struct RunOptions {
  std::vector<Sink*> sinks;  ///< They get every frame, but are not finished. Without any no frames are made.
  OverlaySet overlays;       ///< For every frame. Others are added while a client wishes for them.

  /// Called after each step. Returning false interrupts the run.
  std::function<bool()> after_step;

  /// Prepares a restart, from the scenario with its parameters as they are by then. An InputError refuses it.
  std::function<void(Scenario)> restart;
  /// Called once the last step has been taken, before the frame that shows the end.
  std::function<void(Ending)> at_end;
  /// For a run that clients can only watch: it takes their orders in its place.
  Steerable* host = nullptr;

  /// Called with all that the scenario's lines and areas measure, frame by frame.
  LiveMeasurement::Observer on_reading;

  /// For the scenario's tables, which it finishes too. Without one they are not written.
  tables::TableWriter* tables = nullptr;
};

/// Joins a simulation to sinks, under a pilot.
class Run : private Steerable {
 public:
  Run(Simulation& simulation, Pilot& pilot, RunOptions options);

  /// Steps until the scenario's duration is over or nobody is left or due. Without a duration, a crowd that
  /// has stopped for good ends the run too.
  Summary go();

  /// The same piece by piece, for a caller with a loop of its own. A step tells if `go` would end there.
  std::optional<Ending> step();
  Summary end(Ending ending);
  Summary summary(Ending ending) const;

  /// It gets the frames from now on.
  void add_sink(Sink& sink);

  /// As if a client had ordered it. An InputError refuses it.
  void change(const Control& control);

  /// After `go`, stays for orders: parameters can still be set, for a restart.
  void linger() { pilot_.linger(*this); }

  /// Saves the run and its simulation from one of the options' callbacks, or restores them before `go`.
  void keep(const State& state);

 private:
  std::int64_t steps() const override { return simulation_.steps(); }
  double time() const override { return simulation_.time(); }
  std::vector<Tunable> tunables() const override;
  std::string progress() const override { return options_.host ? options_.host->progress() : ""; }
  void obey(const Control& control) override {
    options_.host ? options_.host->obey(control) : change(control);
  }

  void begin();
  void keep_books();
  void publish_up_to(double time);
  void publish_next();

  Simulation& simulation_;
  Pilot& pilot_;
  RunOptions options_;
  std::optional<FrameSampler> sampler_;
  std::optional<LiveMeasurement> measurement_;
  std::optional<tables::Ledger> ledger_;
  OverlaySet overlays_;
  std::size_t next_change_ = 0;     // of the scenario's
  std::vector<Change> unreported_;  // made since the last frame
  double shown_until_ = -1;         // s
  bool resumed_ = false;
  bool begun_ = false;
  bool over_ = false;
  double step_seconds_ = 0;
};

/// At full speed, with nobody to give orders.
Summary run(Simulation& simulation, const RunOptions& options = {});

}  // namespace throng
