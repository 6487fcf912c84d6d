#pragma once

#include "scenario/load.h"
#include "study/factor.h"

namespace throng::study {

/// All that decides a study's results. Its folder keeps a copy, from which a cluster's tasks and a merge
/// work.
struct Definition {
  /// Tells this scenario, with these overrides, from others. Results are shared among studies of one id.
  std::string id;
  std::string name;
  std::string scenario_path;
  ScenarioFiles::Texts texts;
  Overrides overrides;  ///< Without a seed.

  std::vector<Factor> factors;
  std::vector<std::uint64_t> seeds;
  std::size_t samples = 0;  ///< Of a sweep's Latin hypercube.
  std::size_t budget = 0;   ///< Trials of an optimisation, or 0 for a sweep.
  std::size_t population = 0;

  std::string objective;
  bool maximise = false;
  bool count_unfinished = false;

  std::string version;  ///< Of the Throng that began it.

  /// The objective itself, unless it is too long for a heading.
  std::string objective_label() const { return objective.size() <= 80 ? objective : "objective"; }

  std::vector<std::string> keys() const {
    std::vector<std::string> all;
    all.reserve(factors.size());
    for (const Factor& factor : factors) all.push_back(factor.key);
    return all;
  }
};

}  // namespace throng::study
