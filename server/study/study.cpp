#include "study/study.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/program.h"
#include "base/text.h"
#include "study/statistics.h"

namespace throng::study {
namespace {

constexpr std::size_t most_troubles_told = 5;

}  // namespace

Study::Study(const Definition& definition, Journal& journal, Shard shard)
    : definition_(definition),
      keys_(definition.keys()),
      journal_(journal),
      shard_(shard),
      plan_(plan_of(definition)),
      objective_(definition),
      board_(definition, shard.share_of(plan_->trials())) {}

bool Study::go(Runner* runner, const std::stop_token& stop) {
  bool whole = true;
  while (whole) {
    std::optional<Batch> batch = plan_->next(scores_);
    if (!batch) break;
    trials_before_ += scores_.size();
    designs_before_ += finished_.size();
    scores_.assign(batch->size(), std::nullopt);
    finished_.assign(batch->designs.size(), 0);
    batches_.push_back(std::move(*batch));
    whole = run_batch(runner, stop);
  }
  board_.set_under_way(std::nullopt);
  return whole;
}

bool Study::run_batch(Runner* runner, const std::stop_token& stop) {
  std::vector<std::size_t> missing;
  for (std::size_t index = 0; index < scores_.size(); ++index) {
    if (!shard_.holds(index)) continue;
    const std::optional<Outcome> outcome = journal_.find(trial_of(index));
    outcome ? finish(index, *outcome, false) : missing.push_back(index);
  }
  if (missing.empty() || !runner || stop.stop_requested()) return missing.empty();
  if (!std::exchange(told_of_resuming_, true) && board_.progress().done > 0)
    tell(fmt::format("Resuming: {} are in the journal.", board_.progress().text()));

  std::vector<bool> done(missing.size());
  std::size_t oldest = 0;
  board_.set_under_way(row_of(missing.front()));
  runner->run({missing.size(), [&](std::size_t i) { return trial_of(missing[i]); },
               [&](std::size_t i, const Outcome& outcome) {
                 finish(missing[i], outcome, true);
                 done[i] = true;
                 while (oldest < done.size() && done[oldest]) ++oldest;
                 if (oldest < done.size()) board_.set_under_way(row_of(missing[oldest]));
               },
               [&](const std::string& doing) { show_status(board_.text() + "; " + doing); }},
              stop);
  return oldest == done.size();
}

TrialRow Study::row_of(std::size_t index) const {
  const Batch& batch = batches_.back();
  const std::size_t design = index / batch.seeds.size();
  return {static_cast<std::uint32_t>(trials_before_ + index + 1),
          static_cast<std::uint32_t>(designs_before_ + design + 1), batch.seeds[index % batch.seeds.size()],
          batch.designs[design], batch.stage};
}

Trial Study::trial_of(std::size_t index) const {
  const TrialRow row = row_of(index);
  return Trial::of(keys_, row.values, row.seed);
}

void Study::finish(std::size_t index, const Outcome& outcome, bool fresh) {
  TrialRow row = row_of(index);
  row.status = outcome.status;
  row.score = scores_[index] = objective_.score(row.values, outcome);
  if (fresh && !objective_.counts(outcome) && troubles_++ < most_troubles_told) {
    tell(fmt::format("Trial {} ({}) has the status {}: {}", row.number, describe_trial(keys_, row),
                     outcome.status, outcome.note));
  }
  const std::size_t seeds = batches_.back().seeds.size();
  if (++finished_[index / seeds] == seeds) row.design_score = conclude_design(index / seeds);
  board_.add(std::move(row), fresh, outcome.metric("simulated_time"));
}

// Of equal designs the first is the best, so that the order in which trials finish does not matter.
Score Study::conclude_design(std::size_t design) {
  const Batch& batch = batches_.back();
  const std::size_t first = design * batch.seeds.size();
  const std::span<const Score> scores = std::span(scores_).subspan(first, batch.seeds.size());
  if (!std::ranges::all_of(scores, [](const Score& score) { return score.has_value(); })) {
    if (batch.verdict) board_.set_best(static_cast<std::uint32_t>(trials_before_ + first + 1), std::nullopt);
    return std::nullopt;
  }
  std::vector<double> values(scores.size());
  std::ranges::transform(scores, values.begin(), [](Score score) { return *score; });
  const double mean = statistics_of(values)->mean;
  const std::pair standing(definition_.maximise ? -mean : mean, designs_before_ + design);
  if (batch.verdict || !best_ || standing < *best_) {
    best_ = standing;
    const auto typical =
        std::ranges::min_element(values, {}, [mean](double value) { return std::abs(value - mean); });
    board_.set_best(static_cast<std::uint32_t>(trials_before_ + first + 1 + (typical - values.begin())),
                    mean);
  }
  return mean;
}

}  // namespace throng::study
