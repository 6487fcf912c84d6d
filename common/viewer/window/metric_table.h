#pragma once

#include <QTableWidget>

#include "viewer/showing.h"

namespace throng {

/// With as many digits as a glance needs, and all of a count.
QString metric_label(double value);

/// What a metric was at the frame that is shown. Empty if its run had not told it by then.
QString metric_now(const MetricStore::Entry& entry, const Showing& showing);

class MetricTable : public QTableWidget {
 public:
  explicit MetricTable(const Showing& showing);

  void refresh();

 private:
  const Showing& showing_;
};

}  // namespace throng
