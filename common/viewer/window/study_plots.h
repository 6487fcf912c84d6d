#pragma once

#include <QWidget>
#include <functional>

#include "stream/study_plot.h"
#include "viewer/look.h"

namespace throng {

/// The objective by trial, and below it against each key. It is meant for a scroll area.
class StudyPlots : public QWidget {
 public:
  explicit StudyPlots(const Look& look);

  void show_study(const std::optional<StudyProgress>& study);
  void select(std::uint32_t trial);

  /// A dot was clicked, or with `twice` double-clicked.
  std::function<void(std::uint32_t trial, bool twice)> trial_clicked;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  int keys() const { return std::max(static_cast<int>(plots_.size()) - 1, 0); }
  int rows() const;
  /// Of a plot's marks, without its labels.
  QRectF box_of(std::size_t plot) const;
  void paint_axes(QPainter& painter, const StudyPlot& plot, const QRectF& box) const;
  void paint_marks(QPainter& painter, const StudyPlot& plot, const QRectF& box) const;

  const Look& look_;
  std::vector<StudyPlot> plots_;
  std::uint32_t best_ = 0;
  std::uint32_t selected_ = 0;
};

}  // namespace throng
