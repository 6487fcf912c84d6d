#include "viewer/window/study_plots.h"

#include <QMouseEvent>
#include <QPainter>
#include <unordered_set>

#include "viewer/annotations.h"

namespace throng {
namespace {

constexpr int least_height = 120;
constexpr int least_width = 105;
constexpr int scale_width = 40;  // at the left of each row
constexpr QMarginsF labels(4, 6, 6, 32);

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
  setToolTip(QString::fromStdString(std::string(StudyPlot::key)) +
             "\nClick to select it, and double-click to see it.");
}

void StudyPlots::show_study(const std::optional<StudyProgress>& study) {
  plots_ = study ? plots_of(*study) : std::vector<StudyPlot>{};
  best_ = study ? study->best_trial : 0;
  setMinimumHeight(least_height * rows());
  update();
}

void StudyPlots::select(std::uint32_t trial) {
  selected_ = trial;
  update();
}

void StudyPlots::resizeEvent(QResizeEvent*) {
  setMinimumHeight(least_height * rows());
}

int StudyPlots::rows() const {
  const int most_abreast = std::max(1, (width() - scale_width) / least_width);
  return 1 + (keys() + most_abreast - 1) / most_abreast;
}

QRectF StudyPlots::box_of(std::size_t plot) const {
  const int key = static_cast<int>(plot) - 1;
  const int abreast = plot == 0 ? 1 : (keys() + rows() - 2) / (rows() - 1);
  const int row = plot == 0 ? 0 : 1 + key / abreast;
  const QSizeF size = QSizeF(width() - scale_width, height() / double(rows()));
  const double left = scale_width + (key % abreast) * size.width() / abreast;
  return QRectF(left, row * size.height(), size.width() / abreast, size.height()).marginsRemoved(labels);
}

void StudyPlots::paintEvent(QPaintEvent* event) {
  QPainter painter(this);
  painter.fillRect(event->rect(), look_.theme().panel);
  painter.setRenderHint(QPainter::Antialiasing);
  for (std::size_t plot = 0; plot < plots_.size(); ++plot) {
    const QRectF box = box_of(plot);
    if (box.bottom() + labels.bottom() < event->rect().top() ||
        box.top() - labels.top() > event->rect().bottom())
      continue;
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
    if (box.left() < 2 * scale_width) write({0, y - 7, scale_width, 14}, Qt::AlignRight, text);
  }
  const double room =
      plot.joined ? 60 : box.width() / static_cast<double>(std::max<std::size_t>(plot.x_ticks.size(), 1));
  double free_from = box.left() - labels.left();
  for (const auto& [place, text] : plot.x_ticks) {
    const double x = point_of({place, 0}, box).x();
    const double reach = std::min<double>(room, painter.fontMetrics().horizontalAdvance(label_of(text))) / 2;
    if (plot.joined && (x - reach < free_from || x + reach > box.right() + labels.right())) continue;
    write({x - room / 2, box.bottom() + 1, room, 14}, Qt::AlignHCenter, text);
    free_from = x + reach + 6;
  }
  painter.setPen(theme.text);
  set_font(painter, 11);
  write({box.left(), box.bottom() + 14, box.width(), 16}, Qt::AlignHCenter, plot.x_label);
}

void StudyPlots::paint_marks(QPainter& painter, const StudyPlot& plot, const QRectF& box) const {
  const Theme& theme = look_.theme();
  painter.setPen(QPen(translucent(theme.accent, 190), plot.scores.size() > 300 ? 2.5 : 4.5, Qt::SolidLine,
                      Qt::RoundCap));
  painter.drawPoints(distinct_points(plot.scores, box));

  painter.setPen(QPen(theme.accent, 1));
  painter.setBrush(Qt::NoBrush);
  for (const QPointF point : distinct_points(plot.outliers, box))
    painter.drawPolygon(QPolygonF({{-2.5, 0}, {0, -2.5}, {2.5, 0}, {0, 2.5}}).translated(point));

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

  for (const StudyPlot::Mark& mark : plot.scores) {
    if (mark.trial != best_ && mark.trial != selected_) continue;
    painter.setPen(QPen(theme.background, 2));
    painter.setBrush(mark.trial == best_ ? theme.exit : theme.text);
    painter.drawEllipse(point_of(mark, box), 5, 5);
  }
}

// Qt also sends the second click of a double click here.
void StudyPlots::mousePressEvent(QMouseEvent* event) {
  double nearest = 10;  // pixels
  std::uint32_t trial = 0;
  for (std::size_t plot = 0; plot < plots_.size(); ++plot) {
    const QRectF box = box_of(plot);
    for (const auto* marks : {&plots_[plot].scores, &plots_[plot].outliers, &plots_[plot].failures}) {
      for (const StudyPlot::Mark& mark : *marks) {
        const double pixels = QLineF(point_of(mark, box), event->position()).length();
        if (pixels < nearest) std::tie(nearest, trial) = std::tie(pixels, mark.trial);
      }
    }
  }
  if (trial != 0) trial_clicked(trial, event->type() == QEvent::MouseButtonDblClick);
}

}  // namespace throng
