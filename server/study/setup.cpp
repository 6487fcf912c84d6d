#include "study/setup.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/containers.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "run/run.h"
#include "scenario/settings.h"
#include "study/objective.h"
#include "study/results.h"

namespace throng::study {
namespace {

constexpr std::size_t usual_budget = 200;  // trials for each key and seed

bool is_seed(const Factor& factor) {
  return equal_ignoring_case(factor.key, "seed");
}

bool is_set(std::string_view key, const Overrides& overrides) {
  return std::ranges::any_of(overrides.settings, [&](std::string_view setting) {
    return equal_ignoring_case(trim(setting.substr(0, setting.rfind('='))), key);
  });
}

bool has_option(std::string_view key, const Overrides& overrides) {
  const std::string word = lower_case(key);
  return (word == "model" && !overrides.model.empty()) || (word == "router" && !overrides.router.empty()) ||
         (word == "seed" && overrides.seed) || (word == "dt" && overrides.dt) ||
         (word == "duration" && overrides.duration);
}

// The two ends of what is numbers, and else every value.
std::vector<std::string> telling_values(const Factor& factor) {
  if (factor.is_interval()) return {factor.at(0.5), factor.at(0), factor.at(1)};
  if (!std::ranges::all_of(factor.values,
                           [](const std::string& value) { return to_number(value).has_value(); }))
    return factor.values;
  const auto [least, most] =
      std::ranges::minmax(factor.values, {}, [](const std::string& value) { return *to_number(value); });
  return {factor.values.front(), least, most};
}

class Setup {
 public:
  Setup(ScenarioFiles& files, const Request& request, std::vector<std::string>& warnings)
      : files_(files), request_(request), warnings_(warnings) {}

  Definition define() && {
    study_.scenario_path = files_.path();
    study_.overrides = request_.overrides;
    study_.count_unfinished = request_.count_unfinished;
    for (std::string& setting : study_.overrides.settings) setting = as_utf8(setting);
    if (is_set("seed", study_.overrides))
      throw InputError("give the first seed with --seed, or all with --vary seed=...");
    find_factors();
    choose_method();
    try_designs();
    choose_seeds();
    choose_objective();
    study_.overrides.seed.reset();
    study_.texts = files_.texts();
    return std::move(study_);
  }

 private:
  // The command line wins over a master ini's lists.
  void find_factors() {
    const std::vector<NamedParameter> declared = named_parameters_of(files_, study_.overrides);
    std::vector<Factor> given;
    const auto is_given = [&](const std::string& key) {
      return std::ranges::any_of(given,
                                 [&](const Factor& factor) { return equal_ignoring_case(factor.key, key); });
    };
    for (const std::string& text : request_.vary) {
      try {
        Factor factor = parse_factor(as_utf8(text), declared);
        if (is_given(factor.key)) throw InputError("this key is given twice");
        if (is_set(factor.key, study_.overrides) || has_option(factor.key, study_.overrides))
          throw InputError("this key is given twice: an option or --set fixes it too");
        given.push_back(std::move(factor));
      } catch (const InputError& error) {
        throw InputError(fmt::format("--vary {}: {}", one_line(text), error.what()));
      }
    }
    if (request_.seeds && is_given("seed")) throw InputError("give --seeds or --vary seed=..., not both");
    for (Axis& axis : axes_of(files_)) {
      if (!is_given(axis.key) && !is_set(axis.key, study_.overrides))
        study_.factors.push_back({std::move(axis.key), std::move(axis.values)});
    }
    append(study_.factors, given);
    if (const auto seeds = std::ranges::find_if(study_.factors, is_seed); seeds != study_.factors.end()) {
      if (is_given("seed") || (!request_.seeds && !request_.overrides.seed)) take_seeds(*seeds);
      if (!study_.overrides.seed) study_.overrides.seed = study_.seeds.empty() ? 1 : study_.seeds.front();
      study_.factors.erase(seeds);
    }
    if (study_.factors.size() > limits::study_keys)
      throw InputError(fmt::format("a study can vary {} keys at most", limits::study_keys));
  }

  void take_seeds(const Factor& factor) {
    try {
      const auto values =
          factor.is_interval() ? stepped_values(factor.range.min, factor.range.max, 1) : factor.values;
      for (const std::string& value : values) study_.seeds.push_back(parse_integer(value, {.min = 0}));
    } catch (const InputError& error) {
      throw InputError(fmt::format("the seeds: {}", error.what()));
    }
  }

  void choose_seeds() {
    if (study_.seeds.empty()) {
      study_.seeds.resize(request_.seeds.value_or(1));
      std::iota(study_.seeds.begin(), study_.seeds.end(), sample_->seed);
    }
    if (searches_ && !request_.budget)
      study_.budget =
          std::min<std::size_t>(usual_budget * study_.factors.size() * study_.seeds.size(), limits::trials);
  }

  void choose_method() {
    std::vector<Factor>& factors = study_.factors;
    const auto interval = std::ranges::find_if(factors, &Factor::is_interval);
    const bool has_goal = !request_.minimise.empty() || !request_.maximise.empty();
    study_.samples = request_.samples.value_or(0);
    study_.budget = request_.budget.value_or(0);
    study_.population = request_.population.value_or(0);
    searches_ = request_.budget || request_.population ||
                (has_goal && !request_.samples && interval != factors.end());
    if (searches_ && !has_goal) throw InputError("say what to optimise, with --minimize or --maximize");
    if (request_.samples && interval == factors.end())
      throw InputError("--samples needs an interval to sample: --vary KEY=FROM:TO");
    if (!searches_ && !request_.samples && interval != factors.end()) {
      throw InputError(
          fmt::format("--vary {}: an interval needs a step (FROM:TO:STEP), --samples, or --minimize or "
                      "--maximize",
                      one_line(interval->key)));
    }
    if (!searches_) return;
    if (factors.empty()) throw InputError("an optimisation needs something to search: --vary KEY=FROM:TO");
    for (Factor& factor : factors) {
      factor.values.clear();
      if (factor.range.max < infinity && factor.range.min < factor.range.max) continue;
      throw InputError(
          fmt::format("{} has a list of values, and an optimisation searches intervals; give it as "
                      "FROM:TO or FROM:TO:STEP, or choose one value with --set",
                      one_line(factor.key)));
    }
  }

  // One key at a time leaves its first value.
  void try_designs() {
    Design first;
    for (const Factor& factor : study_.factors) first.push_back(telling_values(factor).front());
    std::vector<Design> designs = {first};
    for (std::size_t key = 0; key < first.size(); ++key) {
      for (const std::string& value : telling_values(study_.factors[key])) {
        Design design = first;
        design[key] = value;
        if (std::ranges::count(designs, design) == 0) designs.push_back(std::move(design));
      }
    }
    std::exception_ptr first_error;
    for (const Design& design : designs) {
      try {
        try_design(design);
      } catch (const BadSetting& bad) {
        if (std::ranges::count(study_.factors, bad.key, &Factor::key) == 0) throw;
        throw InputError(fmt::format("--vary {}: {}", one_line(bad.key), bad.cause));
      } catch (const InputError&) {
        if (!first_error) first_error = std::current_exception();
      }
    }
    if (!sample_) std::rethrow_exception(first_error);
    if (endless_) throw InputError("this scenario has no end of its own, so a study needs --duration");
  }

  void try_design(const Design& design) {
    Overrides overrides = study_.overrides;
    append(overrides.settings, Trial::of(study_.keys(), design, 0).settings);
    Problems problems(files_.path());
    Scenario scenario = load_scenario(files_, problems, overrides);
    endless_ |= is_endless(scenario);
    scenario.duration = 0;
    outcomes_.push_back(
        outcome_of(*make_simulation(scenario, problems, Kernel::Tuned, 1, &fields_), {}).value());
    // A name that depends on the design is not the study's.
    study_.name = !sample_ || scenario.name == study_.name ? scenario.name : as_utf8(stem_of(files_.path()));
    if (!sample_) sample_ = std::move(scenario);
    for (std::string& line : problems.report()) {
      if (std::ranges::count(warnings_, line) == 0) warnings_.push_back(std::move(line));
    }
  }

  void choose_objective() {
    study_.maximise = !request_.maximise.empty();
    study_.objective = as_utf8(study_.maximise ? request_.maximise : request_.minimise);
    if (study_.objective.empty()) {
      const bool anyone_leaves =
          sample_->has_exits() || std::ranges::count(sample_->targets, TargetKind::Exit, &Target::kind) > 0;
      study_.maximise = !has_an_end(*sample_);
      study_.objective = study_.maximise ? "agents_arrived"
                         : anyone_leaves ? "evacuation_time"
                                         : "simulated_time";
    }
    // The name of a metric needs no quotes when it stands alone.
    const auto has_it = [&](const Outcome& outcome) {
      return std::ranges::count(outcome.metrics, study_.objective, &Outcome::Numbers::value_type::first) > 0;
    };
    if (!Expression::is_plain_name(study_.objective) && std::ranges::any_of(outcomes_, has_it))
      study_.objective = "'" + study_.objective + "'";
    try {
      Objective(study_).check_names(outcomes_);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--{}: {}", study_.maximise ? "maximize" : "minimize", error.what()));
    }
    for (const Factor& factor : study_.factors) {
      if (is_fixed_column(factor.key, outcomes_.front()))
        throw InputError(fmt::format(
            "--vary {}: the results have a column of this name; rename the parameter", factor.key));
    }
  }

  ScenarioFiles& files_;
  const Request& request_;
  std::vector<std::string>& warnings_;
  Definition study_;
  bool searches_ = false;

  FieldStore fields_;
  std::optional<Scenario> sample_;  // of the first design that could be set up
  std::vector<Outcome> outcomes_;   // of all that could, without a step
  bool endless_ = false;
};

}  // namespace

Definition define_study(ScenarioFiles& files, const Request& request, std::vector<std::string>& warnings) {
  return Setup(files, request, warnings).define();
}

}  // namespace throng::study
