#pragma once

#include <QAbstractTableModel>
#include <vector>

#include "stream/study.h"
#include "viewer/look.h"

namespace throng {

/// A study's finished trials, for a table that can be sorted. It holds only their order.
class TrialList : public QAbstractTableModel {
 public:
  TrialList(const Look& look, QObject* parent) : QAbstractTableModel(parent), look_(look) {}

  void show(const std::optional<StudyProgress>& study);

  const TrialRow& trial_at(int row) const { return *rows_[row]; }
  /// -1 if it is not listed.
  int row_of(std::uint32_t trial) const;

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  void sort(int column, Qt::SortOrder order) override;

 private:
  /// A number, a text, or nothing, which is also the order of sorting.
  using Cell = std::variant<double, std::string_view, std::monostate>;

  Cell cell(const TrialRow& trial, int column) const;
  std::vector<std::string> headings() const;

  const Look& look_;
  std::optional<StudyProgress> study_;
  std::vector<const TrialRow*> rows_;
  int sort_column_ = 0;
  Qt::SortOrder sort_order_ = Qt::DescendingOrder;
};

}  // namespace throng
