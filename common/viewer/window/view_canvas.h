#pragma once

#include "viewer/showing.h"
#include "viewer/window/canvas.h"

namespace throng {

/// Shows the view's picture, and hands it the mouse and the keys.
class ViewCanvas : public Canvas {
 public:
  ViewCanvas(View& view, Look& look, const Showing& showing);

  std::function<void(std::uint32_t door)> door_clicked;

  /// The picture is out of date.
  void redraw();

  /// Draws it again if need be. This is not left to the paint event, since drawing can fail and an exception
  /// cannot pass through Qt.
  void refresh(const QString& placeholder);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void zoom(double factor, QPointF pixel) override;
  void drag(QPointF by, const QMouseEvent& event) override;
  View::Pick pick(const QSinglePointEvent& event) const;

  View& view_;
  Look& look_;
  const Showing& showing_;
  QImage picture_;
  Look drawn_look_;
  bool stale_ = true;
  QString placeholder_;
  bool second_click_ = false;
};

}  // namespace throng
