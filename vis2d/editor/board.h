#pragma once

#include "draft/grip.h"
#include "draft/pen.h"
#include "viewer/look.h"
#include "viewer/window/canvas.h"
#include "vis2d/viewport.h"

namespace throng {

/// The canvas as a drawing board: it shows the editor's floor with the viewer's painters, and turns the mouse
/// and the keys into edits.
class Board : public Canvas {
 public:
  Board(draft::Editor& editor, const Look& look);

  /// Why something could not be done.
  std::function<void(const QString&)> complain;

  std::function<void(Vec2)> pointer_moved;
  std::function<void()> tool_dropped;
  std::function<void(const Segment&)> measured;

  draft::Snapping snapping;

  void take(const draft::Tool& tool);
  const draft::Tool& tool() const { return *tool_; }

  /// The editor has changed, or the look.
  void refresh();

  void set_background(const QImage& picture);
  void fit();

  /// Brings a part of the plan into view, and marks a place until the next click.
  void show_place(const Box& box, std::optional<Vec2> mark);

  Box visible() const { return projection().area_of(pixels()); }
  QPointF position_of(Vec2 point) const { return projection().to_pixels(point) / devicePixelRatioF(); }

  /// Where the pointer is, if it is on the board.
  std::optional<Vec2> pointer() const { return pointer_; }

  /// Shows an InputError, and goes on.
  void attempt(FunctionRef<void()> act);

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void zoom(double factor, QPointF pixel) override;
  void drag(QPointF by, const QMouseEvent& event) override;

  Projection projection() const { return viewport_.project(pixels()); }
  double reach() const;
  bool is(draft::Tool::Input input) const { return tool_->input == input; }
  draft::Snapping snapping_for(const QSinglePointEvent& event) const;

  void aim(const QSinglePointEvent& event);
  void look_at(const Box& box);
  void complete(const draft::Pen::Done& points);
  void finish();
  void cancel();
  bool type(const QKeyEvent& event);
  QString reading() const;

  draft::Editor& editor_;
  const Look& look_;
  const draft::Tool* tool_;
  draft::Pen pen_;
  draft::RoutePen route_;
  std::optional<draft::Grip> grip_;
  std::string typed_;

  Viewport viewport_;
  Frame frame_;
  QImage background_;
  QImage floor_;  // all that does not follow the pointer; null when out of date
  std::optional<Vec2> mark_;

  std::optional<Vec2> pointer_;
  draft::Snap snap_;
};

}  // namespace throng
