#include "viewer/window/charts.h"

#include <QMouseEvent>
#include <QPainter>

#include "viewer/annotations.h"
#include "viewer/window/metric_table.h"

namespace throng {
namespace {

constexpr int chart_height = 88;
constexpr double margin = 12;

bool has_numbers(const MetricStore::Entry& entry) {
  return !entry.numbers.points().empty();
}

// From zero, unless that would flatten the curve.
Range scale_for(Range values) {
  if (values.min == values.max) return {std::min(0.0, 2 * values.min), values.max > 0 ? 2 * values.max : 1};
  return values.min >= 0 && values.min <= 0.8 * values.max ? Range{0, values.max} : values;
}

}  // namespace

Range paint_series(QPainter& painter, const Series& series, StampRange range, const QRectF& box,
                   const QColor& colour) {
  const Range scale = scale_for(series.extremes(range.first - 1, range.last).value_or(Range{0, 1}));
  const TimeAxis time{range, box.left(), box.right()};
  const auto y_of = [&](double value) {
    return box.bottom() - box.height() * (value / 2 - scale.min / 2) / (scale.max / 2 - scale.min / 2);
  };
  QPolygonF line;
  QList<QRectF> bands;
  Stamp from = range.first - 1;
  for (int column = 0; column <= qRound(box.width()); ++column) {
    const double x = box.left() + column;
    const Stamp to = time.stamp_at(x + 0.5);
    const std::optional<Range> values = series.extremes(std::exchange(from, to), to);
    if (!values) continue;
    line << QPointF(x, y_of(values->min / 2 + values->max / 2));
    if (y_of(values->min) - y_of(values->max) > 1)
      bands << QRectF(QPointF(x - 0.5, y_of(values->max)), QPointF(x + 0.5, y_of(values->min)));
  }
  if (line.isEmpty()) return scale;
  painter.setPen(Qt::NoPen);
  painter.setBrush(translucent(colour, 36));
  painter.drawPolygon(QPolygonF(line)
                      << QPointF(line.back().x(), box.bottom()) << QPointF(line.front().x(), box.bottom()));
  painter.setBrush(colour);
  painter.drawRects(bands);
  painter.setPen(QPen(colour, 1));
  line.size() > 1 ? painter.drawPolyline(line) : painter.drawEllipse(line.front(), 1.5, 1.5);
  return scale;
}

Charts::Charts(const Showing& showing, const Look& look) : showing_(showing), look_(look) {
  setObjectName("charts");
  setToolTip("Click to go to that time. Ctrl and the wheel zoom.");
}

void Charts::refresh() {
  if (!isVisible()) return;
  showing_.metrics().read([this](const std::vector<MetricStore::Entry>& entries) {
    setMinimumHeight(chart_height * static_cast<int>(std::ranges::count_if(entries, has_numbers)));
  });
  update();
}

// A server may remember metrics from further back than frames.
StampRange Charts::whole_range() const {
  StampRange range{INT64_MAX, 0};
  showing_.metrics().read([&](const std::vector<MetricStore::Entry>& entries) {
    for (const MetricStore::Entry& entry : entries) {
      const std::vector<Series::Point>& points = entry.numbers.points();
      if (!points.empty())
        range = {std::min(range.first, points.front().stamp), std::max(range.last, points.back().stamp)};
    }
  });
  const Playback* playback = showing_.playback();
  if (playback && playback->state().range) range.last = std::max(range.last, playback->state().range->last);
  return {std::min(range.first, range.last), range.last};
}

TimeAxis Charts::axis() const {
  return {zoomed_.value_or(whole_range()), margin, width() - margin};
}

void Charts::paintEvent(QPaintEvent* event) {
  QPainter painter(this);
  painter.fillRect(event->rect(), look_.theme().panel);
  painter.setRenderHint(QPainter::Antialiasing);
  const TimeAxis time = axis();
  int top = 0;
  showing_.metrics().read([&](const std::vector<MetricStore::Entry>& entries) {
    for (const MetricStore::Entry& entry : entries) {
      if (!has_numbers(entry)) continue;
      if (event->rect().intersects({0, top, width(), chart_height})) paint_chart(painter, entry, time, top);
      top += chart_height;
    }
  });
  painter.setPen(look_.theme().faint_text);
  if (top == 0) painter.drawText(rect(), Qt::AlignCenter, "No metrics");
}

void Charts::paint_chart(QPainter& painter, const MetricStore::Entry& entry, const TimeAxis& time,
                         double top) const {
  const Theme& theme = look_.theme();
  const QRectF title(margin, top + 4, time.right - time.left, 18);
  const QRectF box(margin, top + 25, title.width(), chart_height - 33);
  const auto write = [&](const QRectF& room, Qt::Alignment where, const QString& text, const QColor& colour) {
    painter.setPen(colour);
    painter.drawText(room, static_cast<int>(where),
                     painter.fontMetrics().elidedText(text, Qt::ElideMiddle, qRound(room.width())));
  };
  set_font(painter, 12);
  write(title.adjusted(0, 0, -64, 0), Qt::AlignLeft, label_of(entry.key), theme.faint_text);
  set_font(painter, 12, true);
  write(title, Qt::AlignRight, metric_now(entry, showing_), theme.text);

  painter.fillRect(box.adjusted(0, -2, 0, 1), theme.background);
  const Range scale = paint_series(painter, entry.numbers, time.range, box, theme.accent);
  set_font(painter, 9);
  write(box.adjusted(3, 0, 0, 0), Qt::AlignLeft | Qt::AlignTop, metric_label(scale.max), theme.faint_text);
  write(box.adjusted(3, 0, 0, 0), Qt::AlignLeft | Qt::AlignBottom, metric_label(scale.min), theme.faint_text);
  const double tick = to_seconds(time.range.last - time.range.first) < 1000 ? 0.1 : 60;
  write(
      box.adjusted(0, 0, -3, 0), Qt::AlignRight | Qt::AlignBottom,
      time_label(to_seconds(time.range.first), tick) + " to " + time_label(to_seconds(time.range.last), tick),
      theme.faint_text);
  const double x = showing_.shown() ? time.x_of(showing_.shown()->stamp) : -1;
  if (x >= box.left() && x <= box.right())
    painter.fillRect(QRectF(x - 0.5, box.top() - 2, 1, box.height() + 3), theme.text);
}

void Charts::mousePressEvent(QMouseEvent* event) {
  if (!showing_.playback()) return;
  showing_.playback()->play(false);
  showing_.playback()->seek(axis().stamp_at(event->position().x()));
}

void Charts::mouseMoveEvent(QMouseEvent* event) {
  mousePressEvent(event);
}

void Charts::wheelEvent(QWheelEvent* event) {
  if (event->modifiers() != Qt::ControlModifier) return event->ignore();
  const TimeAxis time = axis();
  const StampRange whole = whole_range();
  const Stamp pivot = time.stamp_at(event->position().x());
  const double factor = std::max(std::pow(0.7, event->angleDelta().y() / 120.0), 1e8 / time.span());
  const auto reach = [&](Stamp end) { return to_stamp(factor * std::abs(to_seconds(end - pivot))); };
  zoomed_ = {std::max(whole.first, pivot - reach(time.range.first)),
             std::min(whole.last, pivot + reach(time.range.last))};
  if (zoomed_->first == whole.first && zoomed_->last == whole.last) zoomed_.reset();
  update();
}

}  // namespace throng
