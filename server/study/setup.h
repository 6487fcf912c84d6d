#pragma once

#include "study/definition.h"

namespace throng::study {

/// What the user asks for, as on the command line.
struct Request {
  Overrides overrides;
  std::vector<std::string> vary;
  std::optional<std::int64_t> seeds;
  std::optional<std::int64_t> samples;
  std::optional<std::int64_t> budget;
  std::optional<std::int64_t> population;
  std::string minimise;
  std::string maximise;
  bool count_unfinished = false;
};

/// Works out the study, and sets up a few of its designs, so that a bad key, value or metric is an InputError
/// now and not a night of failed runs. The scenario's warnings are added to `warnings`.
Definition define_study(ScenarioFiles& files, const Request& request, std::vector<std::string>& warnings);

}  // namespace throng::study
