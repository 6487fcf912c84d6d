#pragma once

#include "study/board.h"
#include "study/objective.h"
#include "study/runner.h"

namespace throng::study {

/// The part of a sweep that one of several processes runs.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;

  bool holds(std::size_t trial) const { return trial % count == index; }
  std::size_t share_of(std::size_t trials) const { return (trials + count - 1 - index) / count; }
};

/// Takes batch after batch from the plan, answers from the journal what it can, and has the rest run.
class Study {
 public:
  Study(const Definition& definition, Journal& journal, Shard shard = {});

  Board& board() { return board_; }
  /// Those that have been begun.
  const std::vector<Batch>& batches() const { return batches_; }

  /// Without a runner it only goes as far as the journal does. True if it has come to its end.
  bool go(Runner* runner, const std::stop_token& stop);

 private:
  bool run_batch(Runner* runner, const std::stop_token& stop);
  TrialRow row_of(std::size_t index) const;
  Trial trial_of(std::size_t index) const;
  void finish(std::size_t index, const Outcome& outcome, bool fresh);
  Score conclude_design(std::size_t design);

  const Definition& definition_;
  const std::vector<std::string> keys_;
  Journal& journal_;
  Shard shard_;
  std::unique_ptr<Plan> plan_;
  Objective objective_;
  Board board_;

  std::vector<Batch> batches_;
  std::size_t trials_before_ = 0;  // these two count what is in the batches before the last
  std::size_t designs_before_ = 0;
  std::vector<Score> scores_;                           // of the last batch's trials
  std::vector<std::uint32_t> finished_;                 // how many, by its designs
  std::optional<std::pair<double, std::size_t>> best_;  // the loss and the number of a design
  bool told_of_resuming_ = false;
  std::size_t troubles_ = 0;
};

}  // namespace throng::study
