#pragma once

#include <QMouseEvent>
#include <QWidget>

namespace throng {

/// Where a scene is looked at, whether it runs or is being drawn. It zooms on the wheel and on + and -, and
/// tells a drag from a click. Pixels are those of the device.
class Canvas : public QWidget {
 protected:
  explicit Canvas(const char* name);

  /// Above 1 goes closer.
  virtual void zoom(double factor, QPointF pixel) = 0;

  virtual void drag(QPointF by, const QMouseEvent& event) = 0;

  /// Whether the mouse has moved by more than a click allows since its button went down.
  bool dragged() const { return dragged_; }

  QSize pixels() const { return size() * devicePixelRatioF(); }
  QPointF pixel_of(const QSinglePointEvent& event) const { return event.position() * devicePixelRatioF(); }

  /// -1, 0 or 1.
  static double axis(const QKeyEvent& event, Qt::Key less, Qt::Key more);

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QPointF grip_;
  bool dragged_ = false;
};

}  // namespace throng
