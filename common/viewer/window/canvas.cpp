#include "viewer/window/canvas.h"

#include <cmath>

namespace throng {
namespace {

constexpr double zoom_step = 1.25;
constexpr double click_slack = 4;  // logical pixels that the mouse may move in a click

}  // namespace

Canvas::Canvas(const char* name) {
  setObjectName(name);
  setAttribute(Qt::WA_OpaquePaintEvent);
  setFocusPolicy(Qt::StrongFocus);
  setMinimumSize(160, 120);
}

double Canvas::axis(const QKeyEvent& event, Qt::Key less, Qt::Key more) {
  return (event.key() == more) - (event.key() == less);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
  grip_ = pixel_of(*event);
  dragged_ = false;
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
  const QPointF by = pixel_of(*event) - grip_;
  dragged_ = event->buttons() != Qt::NoButton &&
             (dragged_ || by.manhattanLength() >= click_slack * devicePixelRatioF());
  if (!dragged_) return;
  grip_ += by;
  drag(by, *event);
}

void Canvas::mouseReleaseEvent(QMouseEvent*) {
  dragged_ = false;
}

void Canvas::wheelEvent(QWheelEvent* event) {
  constexpr double notch = 120;
  zoom(std::pow(zoom_step, event->angleDelta().y() / notch), pixel_of(*event));
}

void Canvas::keyPressEvent(QKeyEvent* event) {
  const double closer = event->key() == Qt::Key_Equal ? 1 : axis(*event, Qt::Key_Minus, Qt::Key_Plus);
  if (closer == 0) return QWidget::keyPressEvent(event);
  zoom(std::pow(zoom_step, closer), QRectF({}, pixels()).center());
}

}  // namespace throng
