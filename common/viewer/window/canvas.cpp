#include "viewer/window/canvas.h"

#include <QKeyEvent>
#include <QPainter>
#include <utility>

namespace throng {
namespace {

constexpr double zoom_step = 1.25;
constexpr double click_slack = 4;  // pixels that the mouse may move in a click

}  // namespace

Canvas::Canvas(View& view, Look& look, const Showing& showing) : view_(view), look_(look), showing_(showing) {
  setObjectName("canvas");
  setAttribute(Qt::WA_OpaquePaintEvent);
  setFocusPolicy(Qt::StrongFocus);
  setMinimumSize(160, 120);
}

void Canvas::redraw() {
  stale_ = true;
}

void Canvas::refresh(const QString& placeholder) {
  const bool live = showing_.shown() && !showing_.shoot();
  const bool changed = stale_ || look_ != drawn_look_ || (live && picture_.size() != pixels()) ||
                       (!live && placeholder != placeholder_);
  if (!changed) return;
  stale_ = false;
  drawn_look_ = look_;
  placeholder_ = placeholder;
  picture_ = live ? view_.picture(pixels()) : showing_.recorded();
  update();
}

void Canvas::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  if (picture_.size() == pixels()) return painter.drawImage(rect(), picture_);
  painter.fillRect(rect(), look_.theme().background);
  painter.setPen(look_.theme().faint_text);
  if (picture_.isNull()) return painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
  QRect fitted({}, picture_.size().scaled(size(), Qt::KeepAspectRatio));
  fitted.moveCenter(rect().center());
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.drawImage(fitted, picture_);
}

QPointF Canvas::pixel_of(const QSinglePointEvent& event) const {
  return event.position() * devicePixelRatioF();
}

View::Pick Canvas::pick(const QSinglePointEvent& event) const {
  return showing_.shown() && !showing_.shoot() ? view_.pick(pixel_of(event), pixels()) : View::Pick{};
}

void Canvas::mousePressEvent(QMouseEvent* event) {
  grip_ = pixel_of(*event);
  dragged_ = false;
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
  const QPointF moved = pixel_of(*event) - grip_;
  if (!showing_.shown() || (!dragged_ && moved.manhattanLength() < click_slack)) return;
  dragged_ = true;
  grip_ += moved;
  view_.drag(moved, event->buttons() == Qt::LeftButton && event->modifiers() == Qt::NoModifier, pixels());
  redraw();
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
  if (dragged_ || event->button() != Qt::LeftButton) return;
  const View::Pick picked = pick(*event);
  if (picked.door && !picked.agent) return door_clicked(*picked.door);
  look_.selected = picked.agent;
  look_.follow = look_.follow && picked.agent;
}

// By now the agent may have walked out from under the pointer, so the first click counts.
void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  dragged_ = true;
  if (!showing_.shown() || pick(*event).door) return;
  look_.follow = look_.selected.has_value();
  if (!look_.follow) view_.fit();
  redraw();
}

void Canvas::wheelEvent(QWheelEvent* event) {
  constexpr double notch = 120;
  if (!showing_.shown()) return;
  view_.zoom(std::pow(zoom_step, event->angleDelta().y() / notch), pixel_of(*event), pixels());
  redraw();
}

void Canvas::keyPressEvent(QKeyEvent* event) {
  const auto axis = [key = event->key()](Qt::Key less, Qt::Key more) {
    return (key == more) - (key == less) + 0.0;
  };
  const Vec3 steps{axis(Qt::Key_A, Qt::Key_D), axis(Qt::Key_S, Qt::Key_W), axis(Qt::Key_Q, Qt::Key_E)};
  const double closer = event->key() == Qt::Key_Equal ? 1 : axis(Qt::Key_Minus, Qt::Key_Plus);
  if (!showing_.shown() || (steps == Vec3{} && closer == 0)) return QWidget::keyPressEvent(event);
  if (steps != Vec3{}) view_.walk(steps, pixels());
  if (closer != 0) view_.zoom(std::pow(zoom_step, closer), QRectF({}, pixels()).center(), pixels());
  redraw();
}

}  // namespace throng
