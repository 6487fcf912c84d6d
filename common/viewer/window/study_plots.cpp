#include "viewer/window/study_plots.h"

#include <QMouseEvent>
#include <QPainter>
#include <unordered_set>

#include "viewer/annotations.h"

namespace throng {
namespace {

constexpr int plot_height = 116;
constexpr QMarginsF labels(44, 6, 10, 32);

QPointF point_of(const StudyPlot::Mark& mark, const QRectF& box) {
  return {box.left() + mark.x * box.width(), box.bottom() - mark.y * box.height()};
}

// One for each pixel, however many trials there are.
QPolygonF distinct_points(const std::vector<StudyPlot::Mark>& marks, const QRectF& box) {
  QPolygonF points;
  std::unordered_set<int> pixels;
  for (const StudyPlot::Mark& mark : marks) {
    const QPointF point = point_of(mark, box);
    if (pixels.insert(qRound(point.y()) * 16384 + qRound(point.x())).second) points << point;
  }
  return points;
}

}  // namespace

StudyPlots::StudyPlots(const Look& look) : look_(look) {
  setObjectName("study plots");
  setToolTip(
      "A dot is a trial, and a cross one without a score. Click to select it, and double-click to see it.");
}

void StudyPlots::show_study(const std::optional<StudyProgress>& study) {
  plots_ = study ? plots_of(*study) : std::vector<StudyPlot>{};
  best_ = study ? study->best_trial : 0;
  setMinimumHeight(plot_height * (1 + static_cast<int>(plots_.size()) / 2));
  update();
}

void StudyPlots::select(std::uint32_t trial) {
  selected_ = trial;
  update();
}

QRectF StudyPlots::box_of(std::size_t plot) const {
  const bool alone = plot == 0 || (plot % 2 == 1 && plot + 1 == plots_.size());
  const std::size_t rows = 1 + plots_.size() / 2;
  const std::size_t row = (plot + 1) / 2;
  const QSizeF size(alone ? width() : width() / 2.0, height() / static_cast<double>(rows));
  return QRectF({alone || plot % 2 == 1 ? 0 : size.width(), size.height() * static_cast<double>(row)}, size)
      .marginsRemoved(labels);
}

void StudyPlots::paintEvent(QPaintEvent* event) {
  QPainter painter(this);
  painter.fillRect(event->rect(), look_.theme().panel);
  painter.setRenderHint(QPainter::Antialiasing);
  for (std::size_t plot = 0; plot < plots_.size(); ++plot) {
    const QRectF box = box_of(plot);
    if (!box.marginsAdded(labels).intersects(event->rect())) continue;
    paint_axes(painter, plots_[plot], box);
    paint_marks(painter, plots_[plot], box);
  }
}

void StudyPlots::paint_axes(QPainter& painter, const StudyPlot& plot, const QRectF& box) const {
  const Theme& theme = look_.theme();
  const auto write = [&](const QRectF& room, Qt::Alignment where, std::string_view text) {
    painter.drawText(room, static_cast<int>(where | Qt::AlignVCenter),
                     painter.fontMetrics().elidedText(label_of(text), Qt::ElideRight, qRound(room.width())));
  };
  painter.fillRect(box, theme.background);
  painter.setPen(theme.faint_text);
  set_font(painter, 10);
  for (const auto& [place, text] : plot.y_ticks) {
    const double y = point_of({0, place}, box).y();
    painter.fillRect(QRectF(box.left(), y - 0.5, box.width(), 1), translucent(theme.line, 150));
    write({box.left() - labels.left(), y - 7, labels.left() - 4, 14}, Qt::AlignRight, text);
  }
  const double room = box.width() / static_cast<double>(std::max<std::size_t>(plot.x_ticks.size(), 1)) +
                      (plot.joined ? 20 : 0);
  for (const auto& [place, text] : plot.x_ticks)
    write({point_of({place, 0}, box).x() - room / 2, box.bottom() + 1, room, 14}, Qt::AlignHCenter, text);
  painter.setPen(theme.text);
  set_font(painter, 11);
  write({box.left(), box.bottom() + 14, box.width(), 16}, Qt::AlignHCenter, plot.x_label);
}

void StudyPlots::paint_marks(QPainter& painter, const StudyPlot& plot, const QRectF& box) const {
  const Theme& theme = look_.theme();
  painter.setPen(QPen(translucent(theme.accent, 190), plot.scores.size() > 300 ? 2.5 : 4.5, Qt::SolidLine,
                      Qt::RoundCap));
  painter.drawPoints(distinct_points(plot.scores, box));

  painter.setPen(QPen(theme.closed_door, 1.2));
  for (const QPointF point : distinct_points(plot.failures, box)) {
    for (const QPointF arm : {QPointF(2.5, 2.5), QPointF(2.5, -2.5)})
      painter.drawLine(point - arm, point + arm);
  }

  painter.setPen(QPen(theme.category(1), 1.8));
  QPolygonF line;
  for (const StudyPlot::Mark& mark : plot.line) {
    line << point_of(mark, box);
    if (!plot.joined) painter.drawLine(line.back() - QPointF(10, 0), line.back() + QPointF(10, 0));
  }
  if (plot.joined) painter.drawPolyline(line);

  painter.setBrush(Qt::NoBrush);
  for (const StudyPlot::Mark& mark : plot.scores) {
    if (mark.trial != best_ && mark.trial != selected_) continue;
    painter.setPen(QPen(mark.trial == best_ ? theme.exit : theme.text, 1.8));
    painter.drawEllipse(point_of(mark, box), 5, 5);
  }
}

// Qt also sends the second click of a double click here.
void StudyPlots::mousePressEvent(QMouseEvent* event) {
  double nearest = 10;  // pixels
  std::uint32_t trial = 0;
  for (std::size_t plot = 0; plot < plots_.size(); ++plot) {
    const QRectF box = box_of(plot);
    for (const auto* marks : {&plots_[plot].scores, &plots_[plot].failures}) {
      for (const StudyPlot::Mark& mark : *marks) {
        const double pixels = QLineF(point_of(mark, box), event->position()).length();
        if (pixels < nearest) std::tie(nearest, trial) = std::tie(pixels, mark.trial);
      }
    }
  }
  if (trial != 0) trial_clicked(trial, event->type() == QEvent::MouseButtonDblClick);
}

}  // namespace throng
