#pragma once

#include <QMouseEvent>
#include <QWidget>

#include "viewer/showing.h"

namespace throng {

/// Shows the view's picture, and hands it the mouse and the keys.
class Canvas : public QWidget {
 public:
  Canvas(View& view, Look& look, const Showing& showing);

  std::function<void(std::uint32_t door)> door_clicked;

  /// The picture is out of date.
  void redraw();

  /// Draws it again if need be. This is not left to the paint event, since drawing can fail and an exception
  /// cannot pass through Qt.
  void refresh(const QString& placeholder);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QSize pixels() const { return size() * devicePixelRatioF(); }
  QPointF pixel_of(const QSinglePointEvent& event) const;
  View::Pick pick(const QSinglePointEvent& event) const;

  View& view_;
  Look& look_;
  const Showing& showing_;
  QImage picture_;
  Look drawn_look_;
  bool stale_ = true;
  QString placeholder_;
  QPointF grip_;
  bool dragged_ = false;
};

}  // namespace throng
