#include "study/board.h"

#include <fmt/format.h>

#include "stream/layout.h"

namespace throng::study {

Board::Board(const Definition& definition, std::size_t trials)
    : table_(std::make_shared<TrialTable>(StudyHeading{new_run_id(), definition.name, definition.keys(),
                                                       definition.objective, definition.maximise})),
      progress_{.table = table_, .total = static_cast<std::uint32_t>(trials)} {}

void Board::add(TrialRow row, bool fresh, std::optional<double> simulated_time) {
  const std::lock_guard lock(mutex_);
  table_->add(std::move(row));
  ++progress_.done;
  if (simulated_time) simulated_time_ = simulated_time;
  latest_ = Clock::now();
  if (fresh) ++fresh_;
  if (fresh_ == 0) began_ = latest_;
}

void Board::set_best(std::uint32_t trial, std::optional<double> score) {
  const std::lock_guard lock(mutex_);
  progress_.best_trial = trial;
  progress_.best_score = score;
}

void Board::set_under_way(std::optional<TrialRow> row) {
  const std::lock_guard lock(mutex_);
  under_way_ = std::move(row);
}

StudyProgress Board::progress() const {
  const std::lock_guard lock(mutex_);
  StudyProgress progress = progress_;
  if (fresh_ == 0 || !under_way_) return progress;
  const double each = Seconds(latest_ - began_).count() / static_cast<double>(fresh_);
  progress.seconds_left =
      std::max(0.0, each * (progress.total - progress.done) - std::min(each, seconds_since(latest_)));
  return progress;
}

std::optional<TrialRow> Board::under_way() const {
  const std::lock_guard lock(mutex_);
  return under_way_;
}

std::optional<double> Board::simulated_time() const {
  const std::lock_guard lock(mutex_);
  return simulated_time_;
}

std::string Board::text() const {
  const StudyProgress now = progress();
  return now.best_score ? fmt::format("{}, best {:.5g}", now.text(), *now.best_score) : now.text();
}

}  // namespace throng::study
