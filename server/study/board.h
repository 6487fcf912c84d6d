#pragma once

#include <mutex>

#include "base/clock.h"
#include "stream/study.h"
#include "study/definition.h"

namespace throng::study {

/// Where a study writes how it stands, for the terminal, the viewers and the report. Any thread may use it.
class Board {
 public:
  Board(const Definition& definition, std::size_t trials);

  /// `fresh` if it was run just now, and not found in the journal. Only those tell how fast the study goes.
  void add(TrialRow row, bool fresh, std::optional<double> simulated_time);
  void set_best(std::uint32_t trial, std::optional<double> score);
  /// One that is being run, without its results, or nothing at the end.
  void set_under_way(std::optional<TrialRow> row);

  StudyProgress progress() const;
  std::optional<TrialRow> under_way() const;
  /// That of the last trial to finish.
  std::optional<double> simulated_time() const;
  /// Such as "120 of 500 trials, about 3 min left, best 41.2".
  std::string text() const;

 private:
  const std::shared_ptr<TrialTable> table_;
  mutable std::mutex mutex_;
  StudyProgress progress_;
  std::optional<TrialRow> under_way_;
  std::optional<double> simulated_time_;
  Clock::time_point began_ = Clock::now();  // the fresh ones
  Clock::time_point latest_;
  std::size_t fresh_ = 0;
};

}  // namespace throng::study
