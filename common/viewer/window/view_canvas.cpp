#include "viewer/window/view_canvas.h"

#include <QPainter>
#include <utility>

namespace throng {

ViewCanvas::ViewCanvas(View& view, Look& look, const Showing& showing)
    : Canvas("canvas"), view_(view), look_(look), showing_(showing) {}

void ViewCanvas::redraw() {
  stale_ = true;
}

void ViewCanvas::refresh(const QString& placeholder) {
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

void ViewCanvas::paintEvent(QPaintEvent*) {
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

View::Pick ViewCanvas::pick(const QSinglePointEvent& event) const {
  return showing_.shown() && !showing_.shoot() ? view_.pick(pixel_of(event), pixels()) : View::Pick{};
}

void ViewCanvas::zoom(double factor, QPointF pixel) {
  if (!showing_.shown()) return;
  view_.zoom(factor, pixel, pixels());
  redraw();
}

void ViewCanvas::drag(QPointF by, const QMouseEvent& event) {
  if (!showing_.shown()) return;
  view_.drag(by, event.buttons() == Qt::LeftButton && event.modifiers() == Qt::NoModifier, pixels());
  redraw();
}

void ViewCanvas::mouseReleaseEvent(QMouseEvent* event) {
  const bool click = !std::exchange(second_click_, false) && !dragged() && event->button() == Qt::LeftButton;
  Canvas::mouseReleaseEvent(event);
  if (!click) return;
  const View::Pick picked = pick(*event);
  if (picked.door && !picked.agent) return door_clicked(*picked.door);
  look_.selected = picked.agent;
  look_.follow = look_.follow && picked.agent;
}

// By now the agent may have walked out from under the pointer, so the first click counts.
void ViewCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  second_click_ = true;
  if (!showing_.shown() || pick(*event).door) return;
  look_.follow = look_.selected.has_value();
  if (!look_.follow) view_.fit();
  redraw();
}

void ViewCanvas::keyPressEvent(QKeyEvent* event) {
  const Vec3 steps{axis(*event, Qt::Key_A, Qt::Key_D), axis(*event, Qt::Key_S, Qt::Key_W),
                   axis(*event, Qt::Key_Q, Qt::Key_E)};
  if (!showing_.shown() || steps == Vec3{}) return Canvas::keyPressEvent(event);
  view_.walk(steps, pixels());
  redraw();
}

}  // namespace throng
