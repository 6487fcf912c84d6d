#include "stream/study_tables.h"

#include <algorithm>
#include <cmath>

#include "base/limits.h"

namespace throng {
namespace {

constexpr std::size_t most_tables = 1000;

std::optional<double> finite(bool there, double value) {
  require(!there || std::abs(value) < 1e300);
  return there ? std::optional(value) : std::nullopt;
}

TrialRow row_of(const v1::Trial& trial) {
  return {trial.number(),
          trial.design(),
          trial.seed(),
          {trial.values().begin(), trial.values().end()},
          trial.stage(),
          trial.status(),
          finite(trial.has_score(), trial.score()),
          finite(trial.has_design_score(), trial.design_score())};
}

constexpr auto id_of = [](const auto& table) { return table.rows->heading().table; };

}  // namespace

void StudyTables::add(const v1::Study& message) {
  require(std::size_t(message.keys_size()) <= limits::study_keys &&
          message.first_row() + std::int64_t{message.trials_size()} <= limits::trials);
  auto table = std::ranges::find(tables_, message.table(), id_of);
  if (table == tables_.end()) {
    std::size_t rows = 0;
    for (const Table& each : tables_) rows += each.rows->size() + each.early.size();
    if (tables_.size() == most_tables || rows > limits::trials) tables_.pop_front();
    StudyHeading heading{message.table(),
                         message.name(),
                         {message.keys().begin(), message.keys().end()},
                         message.objective(),
                         message.maximize()};
    table = tables_.insert(tables_.end(), {std::make_shared<TrialTable>(std::move(heading))});
  }
  std::size_t place = message.first_row();
  for (const v1::Trial& trial : message.trials()) {
    require(std::size_t(trial.values_size()) == table->rows->heading().keys.size());
    if (place >= table->rows->size()) table->early.emplace(place, row_of(trial));
    ++place;
  }
  while (auto next = table->early.extract(table->rows->size())) table->rows->add(std::move(next.mapped()));
}

std::optional<StudyProgress> StudyTables::progress(const v1::StudyProgress& message) const {
  const auto table = std::ranges::find(tables_, message.table(), id_of);
  if (table == tables_.end()) return std::nullopt;
  require(message.done() <= message.total() && message.total() <= limits::trials);
  return StudyProgress{table->rows,
                       message.done(),
                       message.total(),
                       finite(message.has_seconds_left(), message.seconds_left()),
                       message.shown_trial(),
                       message.best_trial(),
                       finite(message.has_best_score(), message.best_score())};
}

void put(const StudyProgress& progress, v1::StudyProgress& out) {
  out.set_table(progress.table->heading().table);
  out.set_done(progress.done);
  out.set_total(progress.total);
  if (progress.seconds_left) out.set_seconds_left(*progress.seconds_left);
  out.set_shown_trial(progress.shown_trial);
  out.set_best_trial(progress.best_trial);
  if (progress.best_score) out.set_best_score(*progress.best_score);
}

}  // namespace throng
