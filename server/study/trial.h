#pragma once

#include <memory>
#include <optional>
#include <stop_token>

#include "engine/simulation.h"
#include "routing/field_store.h"
#include "study/definition.h"

namespace throng::study {

/// One run of a study.
struct Trial {
  std::vector<std::string> settings;  ///< "KEY=VALUE"
  std::uint64_t seed = 0;

  static Trial of(const std::vector<std::string>& keys, const std::vector<std::string>& values,
                  std::uint64_t seed);
};

/// The words are in the journal and the results, and docs/studies.md explains them.
namespace status {
constexpr std::string_view ok = "ok";
constexpr std::string_view unfinished = "unfinished";
constexpr std::string_view stalled = "stalled";
constexpr std::string_view failed = "failed";
constexpr std::string_view missing = "missing";
}  // namespace status

struct Outcome {
  /// Names with values, some of which may be missing.
  using Numbers = std::vector<std::pair<std::string, std::optional<double>>>;

  std::string status;
  std::string note;    ///< The error, or the run's last warning.
  bool retry = false;  ///< The machine failed, not the scenario, so a resumed study tries again.
  std::string ended;
  std::string state_hash;
  Numbers metrics;
  Numbers parameters;  ///< Those that the scenario declares.
  double step_seconds = 0;
  double seconds = 0;  ///< Of real time, for all of the trial.

  std::optional<double> metric(std::string_view name) const;
};

/// Sets up and runs one trial after another, on one thread. It keeps what the next may share with the last:
/// the scenario of a design, and the navigation fields of a geometry.
class TrialRunner {
 public:
  TrialRunner(const Definition& definition, ScenarioFiles& files) : definition_(definition), files_(files) {}

  /// These two throw an InputError for a design that cannot be run.
  Scenario scenario_of(const Trial& trial);
  std::unique_ptr<Simulation> simulate(Scenario scenario, int threads);

  /// Nothing if `go_on`, which is asked after each step, returned false.
  std::optional<Outcome> run(const Trial& trial, int threads, const std::function<bool()>& go_on);

  const FieldStore& fields() const { return fields_; }

 private:
  const Definition& definition_;
  ScenarioFiles& files_;
  std::vector<std::string> settings_;
  std::optional<Scenario> scenario_;  // with those settings
  FieldStore fields_;
};

/// Runs it to its end, unless `go_on` interrupts it.
std::optional<Outcome> outcome_of(Simulation& simulation, const std::function<bool()>& go_on);

}  // namespace throng::study
