#include "cli/scenario_options.h"

#include "base/limits.h"
#include "base/program.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "run/checkpoint.h"
#include "scenario/changes.h"

namespace throng::cli {

void declare_overrides(Command& command, Overrides& overrides) {
  command.heading("Scenario");
  command.text("--model", "NAME", overrides.model, "The locomotion model; 'throng models' lists them");
  command.text("--router", "NAME", overrides.router, "How people find their way");
  command.integer("--seed", "N", overrides.seed, {.min = 0}, "The seed of all random numbers");
  command.number("--dt", "S", overrides.dt, {limits::min_dt, limits::max_dt}, "The time step, in seconds");
  command.number("--duration", "S", overrides.duration, {0, limits::seconds},
                 "Simulated seconds to run for at most");
  command.number("--fps", "F", overrides.fps, {limits::min_fps, limits::max_fps},
                 "Frames for each simulated second");
  command.repeatable(
      "--set", "KEY=VALUE",
      [&overrides](const std::string& setting) { overrides.settings.push_back(setting); },
      "A parameter of the scenario or the model, or GROUP.KEY=VALUE for one group");
}

Scenario load_scenario_file(Problems& problems, const Overrides& overrides) {
  if (is_checkpoint(problems.file()))
    throw_at(problems.file(), 0, "this is a checkpoint; 'throng run --resume' goes on from it");
  if (!is_recording(problems.file())) return load_scenario(problems, overrides);
  const LoggedRun logged = is_log(problems.file()) ? last_run_of(problems.file()) : LoggedRun{};
  if (logged.definition.empty())
    throw_at(problems.file(), 0, "this recording holds no scenario; 'throng replay' plays it");
  if (!logged.from_start)
    problems.warn(0, "this log starts in the middle of its run, so changes made before that are missing");
  Scenario scenario = parse_scenario(logged.definition, problems, overrides);

  // The log also lists the scenario's own changes, as far as the run got.
  if (logged.from_start) scenario.changes.clear();
  for (const Change& change : logged.changes) scenario.changes.push_back({change});
  check_changes(scenario, problems);
  problems.throw_if_errors();
  return scenario;
}

}  // namespace throng::cli
