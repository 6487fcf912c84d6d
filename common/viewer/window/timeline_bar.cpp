#include "viewer/window/timeline_bar.h"

#include <QMouseEvent>
#include <QPainter>

#include "viewer/annotations.h"

namespace throng {
namespace {

double tick_for(double least_seconds) {
  for (const double tick : {0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0}) {
    if (tick >= least_seconds) return tick;
  }
  return 3600 * std::exp2(std::max(0.0, std::ceil(std::log2(least_seconds / 3600))));
}

}  // namespace

QString time_label(double seconds, double tick) {
  if (tick < 30) return QString::number(seconds, 'f', tick < 1 ? 1 : 0) + " s";
  const auto whole = std::llround(seconds);
  const auto two_digits = [](long long number) { return QString(":%1").arg(number, 2, 10, QChar('0')); };
  return (whole < 3600 ? QString::number(whole / 60)
                       : QString::number(whole / 3600) + two_digits(whole / 60 % 60)) +
         two_digits(whole % 60);
}

TimelineBar::TimelineBar(const Showing& showing, const Look& look) : showing_(showing), look_(look) {
  setObjectName("timeline");
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  setMinimumSize(80, 36);
  setCursor(Qt::PointingHandCursor);
}

std::optional<TimeAxis> TimelineBar::axis() const {
  const Playback* playback = showing_.playback();
  if (!playback || !playback->state().range) return std::nullopt;
  return TimeAxis{*playback->state().range, 14, width() - 14.0};
}

void TimelineBar::paintEvent(QPaintEvent*) {
  const Theme& theme = look_.theme();
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const double y = height() / 2.0 - 5;
  const auto track = [&](double right, const QColor& colour) {
    painter.setPen(QPen(colour, 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(14, y), QPointF(right, y));
  };
  track(width() - 14, theme.line);
  const std::optional<TimeAxis> time = axis();
  if (!time) return;
  const double x = std::clamp(time->x_of(showing_.playback()->position()), time->left, time->right);
  track(x, theme.accent);
  paint_ticks(painter, *time, y);

  painter.setPen(QPen(theme.moved_wall, 2));
  showing_.metrics().read([&](const std::vector<MetricStore::Entry>& entries) {
    const auto changes = std::ranges::find(entries, MetricStore::changes_key, &MetricStore::Entry::key);
    if (changes == entries.end()) return;
    for (const auto& [stamp, text] : changes->texts)
      painter.drawLine(QPointF(time->x_of(stamp), y - 8), QPointF(time->x_of(stamp), y - 4));
  });
  painter.setPen(QPen(theme.text, 2));
  if (const double start = time->x_of(showing_.run_start()); start > time->left)
    painter.drawLine(QPointF(start, y - 6), QPointF(start, y + 6));
  painter.setPen(QPen(theme.panel, 2));
  painter.setBrush(theme.accent);
  painter.drawEllipse(QPointF(x, y), 7, 7);
}

void TimelineBar::paint_ticks(QPainter& painter, const TimeAxis& time, double y) const {
  constexpr double least_pixels = 70;
  const double tick = tick_for(to_seconds(time.stamp_at(time.left + least_pixels) - time.range.first));
  set_font(painter, 10);
  painter.setPen(look_.theme().faint_text);
  const auto first = static_cast<std::int64_t>(std::ceil(to_seconds(time.range.first) / tick));
  for (std::int64_t number = first; number < first + width(); ++number) {
    const double seconds = static_cast<double>(number) * tick;
    const double x = time.x_of(to_stamp(seconds));
    if (x > time.right) break;
    painter.drawText(QRectF(x - 40, y + 7, 80, 14), Qt::AlignCenter, time_label(seconds, tick));
  }
}

void TimelineBar::mousePressEvent(QMouseEvent* event) {
  if (!axis()) return;
  was_playing_ = showing_.playback()->playing();
  showing_.playback()->play(false);
  mouseMoveEvent(event);
}

void TimelineBar::mouseMoveEvent(QMouseEvent* event) {
  if (const std::optional<TimeAxis> time = axis())
    showing_.playback()->seek(time->stamp_at(event->position().x()));
}

void TimelineBar::mouseReleaseEvent(QMouseEvent* event) {
  const std::optional<TimeAxis> time = axis();
  if (!time || !was_playing_) return;
  event->position().x() >= time->right ? showing_.playback()->go_live() : showing_.playback()->play(true);
}

}  // namespace throng
