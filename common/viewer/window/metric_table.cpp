#include "viewer/window/metric_table.h"

#include <QHeaderView>

#include "viewer/legend.h"

namespace throng {

QString metric_label(double value) {
  const bool whole = std::abs(value) < 1e12 && (std::abs(value) >= 1000 || value == std::round(value));
  return whole ? QString::number(value, 'f', 0) : QString::number(value, 'g', 3);
}

QString metric_now(const MetricStore::Entry& entry, const Showing& showing) {
  if (!showing.shown()) return {};
  const auto& [stamp, frame] = *showing.shown();
  // The frame's own value is exact even where the store has been thinned, or has not got this far.
  if (!frame.metrics.empty() && frame.metrics.back().frame == frame.index) {
    const std::vector<Metric>& own = frame.metrics.back().metrics;
    const auto found = std::ranges::find(own, entry.key, &Metric::key);
    if (found != own.end() && found->value.index() == 0) return metric_label(std::get<double>(found->value));
  }
  const std::optional<Series::Point> point = entry.numbers.at(stamp);
  const auto later = entry.texts.upper_bound(stamp);
  if (later != entry.texts.begin() && (!point || std::prev(later)->first > point->stamp)) {
    const bool stale = entry.key == MetricStore::changes_key && std::prev(later)->first < showing.run_start();
    return stale ? QString() : label_of(std::prev(later)->second);
  }
  return point && point->stamp >= showing.run_start() ? metric_label(point->value) : QString();
}

MetricTable::MetricTable(const Showing& showing) : QTableWidget(0, 2), showing_(showing) {
  horizontalHeader()->hide();
  horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  setShowGrid(false);
  setWordWrap(false);
  setEditTriggers(NoEditTriggers);
  setSelectionMode(NoSelection);
  setFocusPolicy(Qt::NoFocus);
}

void MetricTable::refresh() {
  if (!isVisible()) return;
  const auto put = [this](int row, int column, const QString& text) {
    if (!item(row, column)) setItem(row, column, new QTableWidgetItem);
    QTableWidgetItem& cell = *item(row, column);
    if (cell.text() == text) return;
    cell.setText(text);
    cell.setToolTip("<p>" + text.toHtmlEscaped() + "</p>");
    cell.setTextAlignment(Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
  };
  setColumnWidth(1, viewport()->width() * 2 / 5);
  showing_.metrics().read([&](const std::vector<MetricStore::Entry>& entries) {
    setRowCount(static_cast<int>(entries.size()));
    for (int row = 0; row < rowCount(); ++row) {
      put(row, 0, label_of(entries[row].key));
      put(row, 1, metric_now(entries[row], showing_));
    }
  });
}

}  // namespace throng
