#pragma once

#include <memory>
#include <string>

#include "base/state.h"
#include "run/run.h"

namespace throng {

/// All that is needed to go on with a run as if it had never stopped. docs/checkpoints.md describes the file.
struct Checkpoint {
  std::string origin;  ///< The scenario that the command was given, as native XML.
  std::string
      definition;  ///< That of this run at its start. A restart with other parameters makes it differ.
  Kernel kernel = Kernel::Tuned;
  double time = 0;
  bool finished = false;  ///< The run had come to its end.
  /// Of the last frame in the run's log, if it has one.
  std::optional<std::int64_t> log_stamp;
  std::uint64_t log_run = 0;
  State::Entries entries;  ///< Of the Simulation and the Run.

  /// Anything but an intact checkpoint is an InputError.
  static Checkpoint read(const std::string& path);
  /// The file is replaced whole or not at all.
  void write(const std::string& path);

  /// Whether the scenario is its origin, apart from what cannot change a run's course: the duration, the
  /// frame rate, the threads, the name and the outputs.
  bool belongs_to(const Scenario& scenario) const;
  /// The scenario to go on with, which takes all those from `given`.
  Scenario scenario_for(const Scenario& given) const;
};

bool is_checkpoint(const std::string& path);

}  // namespace throng
