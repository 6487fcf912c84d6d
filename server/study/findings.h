#pragma once

#include <map>

#include "stream/study.h"
#include "study/plan.h"
#include "study/statistics.h"

namespace throng::study {

struct DesignResult {
  std::uint32_t number = 0;
  std::string stage;
  Design values;
  std::size_t trials = 0;
  std::size_t scored = 0;
  std::optional<Statistics> objective;  ///< Only if all have a score, since the rest would flatter it.

  bool complete() const { return scored == trials; }
};

/// What the terminal and the report say of a study. The CSV files have all of it.
struct Findings {
  static constexpr std::size_t most_leading = 300;

  using Table = std::vector<std::vector<std::string>>;  ///< The first row holds the headings.

  struct Trouble {
    TrialRow trial;
    std::string note;
  };

  std::map<std::string, std::size_t> statuses;  ///< How many trials have each.
  std::size_t designs = 0;
  std::vector<DesignResult>
      leading;  ///< The best few hundred, best first. Complete ones come before all others.
  std::optional<DesignResult> best;  ///< Of an optimisation, only once it has been confirmed.
  std::vector<Trouble> troubles;     ///< The first few trials without a score.

  /// Such as "60 trials of 10 designs: 58 ok, 2 stalled".
  std::string tally() const;
  /// What the best design scored, or why there is none.
  std::string verdict(const Definition& definition) const;
  /// All designs in their order if there are no more than `most`, and else the best.
  Table table(const Definition& definition, std::size_t most) const;
  /// A few lines for the terminal.
  std::string text(const Definition& definition) const;
};

}  // namespace throng::study
