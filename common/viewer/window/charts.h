#pragma once

#include <QWidget>

#include "viewer/window/timeline_bar.h"

namespace throng {

/// Draws a series over the box, with the extremes of each column of pixels. Returns the values that the box
/// spans from bottom to top.
Range paint_series(QPainter& painter, const Series& series, StampRange range, const QRectF& box,
                   const QColor& colour);

/// A chart for each metric, one under the other, with the timeline's cursor. It is meant for a scroll area.
class Charts : public QWidget {
 public:
  Charts(const Showing& showing, const Look& look);

  void refresh();
  void zoom_out() { zoomed_.reset(); }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  StampRange whole_range() const;
  TimeAxis axis() const;
  void paint_chart(QPainter& painter, const MetricStore::Entry& entry, const TimeAxis& time,
                   double top) const;

  const Showing& showing_;
  const Look& look_;
  std::optional<StampRange> zoomed_;
};

}  // namespace throng
