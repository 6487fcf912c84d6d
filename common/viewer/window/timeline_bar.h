#pragma once

#include <QWidget>

#include "viewer/showing.h"

namespace throng {

/// Maps stamps to the pixels from `left` to `right`, and back.
struct TimeAxis {
  StampRange range;
  double left;
  double right;

  double x_of(Stamp stamp) const {
    return left + (right - left) * static_cast<double>(stamp - range.first) / span();
  }

  Stamp stamp_at(double x) const {
    return range.first + std::llround(std::clamp((x - left) / (right - left), 0.0, 1.0) * span());
  }

  double span() const { return static_cast<double>(std::max<Stamp>(range.last - range.first, 1)); }
};

/// "12.5 s", "3:05" or "1:00:30", as fine as a tick of this many seconds needs.
QString time_label(double seconds, double tick);

/// The bar to scrub in. It marks the controls that changed the run, and where the shown run began.
class TimelineBar : public QWidget {
 public:
  TimelineBar(const Showing& showing, const Look& look);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;

 private:
  std::optional<TimeAxis> axis() const;
  void paint_ticks(QPainter& painter, const TimeAxis& time, double y) const;

  const Showing& showing_;
  const Look& look_;
  bool was_playing_ = false;
};

}  // namespace throng
