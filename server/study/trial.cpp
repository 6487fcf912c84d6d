#include "study/trial.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/containers.h"
#include "base/text.h"
#include "run/run.h"

namespace throng::study {
namespace {

std::string_view status_of(const Simulation& simulation, Ending ending) {
  if (ending == Ending::Deserted || ending == Ending::Stopped ||
      simulation.crowd_state() == CrowdState::AtRest)
    return status::ok;
  if (simulation.crowd_state() == CrowdState::Stalled) return status::stalled;
  return has_an_end(simulation.scenario()) ? status::unfinished : status::ok;
}

// Of a report, which may list warnings too.
std::string first_error_in(std::string_view text) {
  for (const std::string_view line : split(text, "\n")) {
    if (line.find(": error: ") != std::string_view::npos) return std::string(line);
  }
  return one_line(text);
}

}  // namespace

Trial Trial::of(const std::vector<std::string>& keys, const std::vector<std::string>& values,
                std::uint64_t seed) {
  Trial trial{keys, seed};
  for (std::size_t i = 0; i < keys.size(); ++i) trial.settings[i].append("=").append(values[i]);
  return trial;
}

std::optional<double> Outcome::metric(std::string_view name) const {
  const auto found = std::ranges::find(metrics, name, &Numbers::value_type::first);
  return found == metrics.end() ? std::nullopt : found->second;
}

Scenario TrialRunner::scenario_of(const Trial& trial) {
  if (!scenario_ || trial.settings != settings_) {
    Overrides overrides = definition_.overrides;
    overrides.seed = trial.seed;
    append(overrides.settings, trial.settings);
    Problems problems(files_.path());
    scenario_ = load_scenario(files_, problems, overrides);
    settings_ = trial.settings;
  }
  scenario_->seed = trial.seed;
  return *scenario_;
}

std::unique_ptr<Simulation> TrialRunner::simulate(Scenario scenario, int threads) {
  Problems problems(scenario.files);
  return make_simulation(std::move(scenario), problems, Kernel::Tuned, threads, &fields_);
}

std::optional<Outcome> TrialRunner::run(const Trial& trial, int threads, const std::function<bool()>& go_on) {
  const Clock::time_point began = Clock::now();
  std::optional<Outcome> outcome;
  try {
    outcome = outcome_of(*simulate(scenario_of(trial), threads), go_on);
  } catch (const std::bad_alloc&) {
    outcome = {.status = std::string(status::failed), .note = "out of memory", .retry = true};
  } catch (const std::exception& error) {
    outcome = {.status = std::string(status::failed), .note = first_error_in(error.what())};
  }
  if (outcome) outcome->seconds = seconds_since(began);
  return outcome;
}

std::optional<Outcome> outcome_of(Simulation& simulation, const std::function<bool()>& go_on) {
  const Summary summary = throng::run(simulation, {.after_step = go_on});
  if (summary.ending == Ending::Interrupted) return std::nullopt;
  Outcome outcome{.status = std::string(status_of(simulation, summary.ending)),
                  .ended = std::string(summary.ending_word()),
                  .state_hash = fmt::format("{:016x}", summary.state_hash),
                  .metrics = summary.numbers(),
                  .step_seconds = summary.step_seconds};
  if (outcome.status == status::unfinished)
    outcome.note =
        fmt::format("the duration was over with {} left", counted(summary.agents_remaining, "agent"));
  if (!summary.warnings.empty()) outcome.note = summary.warnings.back();
  for (const NamedParameter& named : simulation.scenario().named_parameters)
    outcome.parameters.emplace_back(named.name, named.value);
  return outcome;
}

}  // namespace throng::study
