#pragma once

#include "base/expression.h"
#include "study/plan.h"
#include "study/trial.h"

namespace throng::study {

/// Scores trials by an expression of their metrics, the scenario's parameters and the varied keys. For one
/// thread.
class Objective {
 public:
  explicit Objective(const Definition& definition);

  /// Whether the trial's numbers may be taken at face value.
  bool counts(const Outcome& outcome) const;
  Score score(const Design& design, const Outcome& outcome);

  /// A name in the expression that none of these outcomes knows is an InputError.
  void check_names(std::span<const Outcome> outcomes) const;

 private:
  Expression expression_;
  std::vector<std::string> keys_;
  bool count_unfinished_;
};

}  // namespace throng::study
