#pragma once

#include <memory>
#include <optional>
#include <span>

#include "study/definition.h"

namespace throng::study {

/// A value for each of a study's keys.
using Design = std::vector<std::string>;

/// Trials that can run side by side: each design with each seed, design by design.
struct Batch {
  std::string stage;
  std::vector<Design> designs;
  std::vector<std::uint64_t> seeds;
  bool verdict = false;  ///< Its design is the study's answer, whatever others scored before.

  std::size_t size() const { return designs.size() * seeds.size(); }
};

/// Nothing for a trial that failed, did not finish or lacks a metric.
using Score = std::optional<double>;

/// Decides which trials to run. It depends on nothing but the definition and the scores, so a study is
/// resumed by asking a new plan and answering from the journal.
class Plan {
 public:
  virtual ~Plan() = default;

  virtual std::size_t trials() const = 0;
  /// Takes the scores of the last batch, in its order. Nothing once the study is over.
  virtual std::optional<Batch> next(std::span<const Score> scores) = 0;
};

/// These throw an InputError for too many trials, or too small a budget.
std::unique_ptr<Plan> plan_sweep(const Definition& definition);
std::unique_ptr<Plan> plan_search(const Definition& definition);

inline std::unique_ptr<Plan> plan_of(const Definition& definition) {
  return definition.budget > 0 ? plan_search(definition) : plan_sweep(definition);
}

}  // namespace throng::study
