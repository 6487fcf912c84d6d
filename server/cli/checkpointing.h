#pragma once

#include <optional>
#include <string>

#include "base/command_line.h"
#include "recording/log_writer.h"
#include "run/checkpoint.h"
#include "scenario/load.h"

namespace throng::cli {

/// What --checkpoint and --resume add to `run`. Without them, nothing here has an effect.
class Checkpointing {
 public:
  void declare(Command& command);

  bool resumes() const { return !resume_path_.empty(); }
  const std::string& resumed_path() const { return resume_path_; }
  /// The one that the checkpoint was made from, for a command that names none.
  Scenario scenario(Problems& problems, const Overrides& overrides);

  /// Returns the scenario to simulate, and settles the kernel. A checkpoint of another scenario is an
  /// InputError, and so is a start that would overwrite one from which this run could go on.
  Scenario begin(Scenario given, std::optional<Kernel>& kernel);
  /// Simulated seconds, or 0 for a fresh start.
  double resumed_at() const { return resumed_ ? resumed_->time : 0; }

  void add_files_to(std::vector<std::string>& paths) const;
  /// The frame after which the log is to go on, unless it is to start afresh.
  std::optional<Stamped> end_of(const std::string& log_path, double fps) const;
  void keep_in_step_with(LogWriter& log) { log_ = &log; }

  /// Before each run, restarted or not. The first one is restored.
  void attach(Run& run, const Simulation& simulation);
  void save_if_due();
  void save_at(Ending ending);

 private:
  void refuse_to_overwrite(const Scenario& given) const;
  void save(bool finished);

  std::string path_;
  std::string resume_path_;
  std::optional<double> period_;

  std::optional<Checkpoint> resumed_;
  Checkpoint heading_;
  LogWriter* log_ = nullptr;
  Run* run_ = nullptr;
  const Simulation* simulation_ = nullptr;
  Clock::time_point due_;
};

}  // namespace throng::cli
