#include "viewer/window/trial_list.h"

#include <algorithm>

#include "base/containers.h"
#include "base/number.h"
#include "viewer/legend.h"

namespace throng {
namespace {

// The keys come between the objective and the seed.
constexpr int objective_column = 1;
constexpr int first_key_column = 2;

}  // namespace

void TrialList::show(const std::optional<StudyProgress>& study) {
  const std::size_t count = study ? study->rows() : 0;
  const bool grows = study && study_ && study->table == study_->table && count >= rows_.size();
  if (!grows) {
    beginResetModel();
    rows_.clear();
    study_ = study;
    endResetModel();
  }
  study_ = study;
  if (count == rows_.size()) return;
  beginInsertRows({}, rowCount(), static_cast<int>(count) - 1);
  while (rows_.size() < count) rows_.push_back(&(*study->table)[rows_.size()]);
  endInsertRows();
  sort(sort_column_, sort_order_);
}

int TrialList::row_of(std::uint32_t trial) const {
  const auto found = std::ranges::find(rows_, trial, &TrialRow::number);
  return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

int TrialList::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int TrialList::columnCount(const QModelIndex& parent) const {
  return parent.isValid() || !study_
             ? 0
             : first_key_column + static_cast<int>(study_->table->heading().keys.size()) + 3;
}

std::vector<std::string> TrialList::headings() const {
  std::vector<std::string> all = {"trial", "objective"};
  append(all, study_->table->heading().keys);
  append(all, {"seed", "status", "stage"});
  return all;
}

TrialList::Cell TrialList::cell(const TrialRow& trial, int column) const {
  if (column < objective_column) return static_cast<double>(trial.number);
  if (column == objective_column) return trial.score ? Cell(*trial.score) : Cell(std::monostate());
  const int after_keys = column - first_key_column - static_cast<int>(trial.values.size());
  if (after_keys == 0) return static_cast<double>(trial.seed);
  if (after_keys > 0) return after_keys == 1 ? trial.status : trial.stage;
  const std::string& value = trial.values[column - first_key_column];
  const std::optional<double> number = to_number(value);
  return number ? Cell(*number) : Cell(value);
}

QVariant TrialList::data(const QModelIndex& index, int role) const {
  const TrialRow& trial = trial_at(index.row());
  if (role == Qt::TextAlignmentRole) return int{Qt::AlignRight | Qt::AlignVCenter};
  if (role == Qt::ForegroundRole && !trial.score) return look_.theme().closed_door;
  if (role == Qt::ForegroundRole && trial.number == study_->best_trial) return look_.theme().exit;
  if (role != Qt::DisplayRole) return {};
  const Cell content = cell(trial, index.column());
  if (const auto* text = std::get_if<std::string_view>(&content)) return "  " + label_of(*text);
  if (const auto* number = std::get_if<double>(&content))
    return QString::number(*number, 'g', index.column() == objective_column ? 5 : 15);
  return trial.status == "ok" ? "none" : label_of(trial.status);
}

QVariant TrialList::headerData(int section, Qt::Orientation orientation, int role) const {
  if (role == Qt::TextAlignmentRole) return int{Qt::AlignRight | Qt::AlignVCenter};
  const bool wanted = role == Qt::DisplayRole && orientation == Qt::Horizontal && section < columnCount();
  if (!wanted) return {};
  return (section != sort_column_             ? "  "
          : sort_order_ == Qt::AscendingOrder ? "▴ "
                                              : "▾ ") +
         label_of(headings()[section]);
}

// Trials without a score come last either way. Stages sort as they followed each other.
void TrialList::sort(int column, Qt::SortOrder order) {
  sort_column_ = column;
  sort_order_ = order;
  if (column < 0 || column >= columnCount()) return;
  std::vector<std::pair<Cell, const TrialRow*>> keyed(rows_.size());
  const int by = column == columnCount() - 1 ? 0 : column;
  std::ranges::transform(rows_, keyed.begin(),
                         [&](const TrialRow* row) { return std::pair(cell(*row, by), row); });
  std::ranges::sort(keyed, [order](const auto& a, const auto& b) {
    if (a.first == b.first) return a.second->number < b.second->number;
    return order == Qt::AscendingOrder || a.first.index() != b.first.index() ? a.first < b.first
                                                                             : b.first < a.first;
  });

  Q_EMIT layoutAboutToBeChanged();
  const std::vector<const TrialRow*> before = rows_;
  std::ranges::transform(keyed, rows_.begin(), [](const auto& entry) { return entry.second; });
  for (const QModelIndex& old : persistentIndexList())
    changePersistentIndex(old, index(row_of(before[old.row()]->number), old.column()));
  Q_EMIT layoutChanged();
  Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
}

}  // namespace throng
