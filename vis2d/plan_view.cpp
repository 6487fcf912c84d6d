#include "vis2d/plan_view.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QPointer>
#include <QWidget>

#include "vis2d/plan_painter.h"

namespace throng {
namespace {

constexpr double zoom_step = 1.25;

/// What the window and the recorded pictures share.
struct Plan {
  std::optional<Frame> frame;
  Viewport viewport;
  Theme theme;

  void paint(QPaintDevice& device, QSize size) const {
    QPainter painter(&device);
    if (frame) return paint_plan(painter, size, *frame, viewport, theme);
    painter.fillRect(QRect({}, size), theme.background);
    painter.setPen(theme.faint_text);
    painter.drawText(QRect({}, size), Qt::AlignCenter, "No frame yet");
  }
};

class Canvas : public QWidget {
 public:
  explicit Canvas(Plan& plan) : plan_(plan) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::OpenHandCursor);
    setMinimumSize(64, 64);
  }

 protected:
  void paintEvent(QPaintEvent*) override { plan_.paint(*this, size()); }

  void mousePressEvent(QMouseEvent* event) override { grip_ = event->position(); }

  void mouseMoveEvent(QMouseEvent* event) override {
    drag(event->position() - std::exchange(grip_, event->position()));
  }

  void mouseDoubleClickEvent(QMouseEvent*) override { fit(); }

  void wheelEvent(QWheelEvent* event) override {
    constexpr double notch = 120;
    zoom(std::pow(zoom_step, event->angleDelta().y() / notch), event->position());
  }

  void keyPressEvent(QKeyEvent* event) override {
    const double stride = height() / 10.0;
    switch (event->key()) {
      case Qt::Key_Left:
        return drag({stride, 0});
      case Qt::Key_Right:
        return drag({-stride, 0});
      case Qt::Key_Up:
        return drag({0, stride});
      case Qt::Key_Down:
        return drag({0, -stride});
      case Qt::Key_Plus:
      case Qt::Key_Equal:
        return zoom(zoom_step, projection().middle);
      case Qt::Key_Minus:
        return zoom(1 / zoom_step, projection().middle);
      case Qt::Key_F:
        return fit();
      default:
        QWidget::keyPressEvent(event);
    }
  }

 private:
  Projection projection() const { return plan_.viewport.project(size()); }

  void drag(QPointF pixels) {
    plan_.viewport.pan(Vec2{-pixels.x(), pixels.y()} / projection().scale);
    update();
  }

  void zoom(double factor, QPointF pixel) {
    plan_.viewport.zoom(factor, projection().to_metres(pixel));
    update();
  }

  void fit() {
    plan_.viewport.fit();
    update();
  }

  Plan& plan_;
  QPointF grip_;
};

class PlanView : public View {
 public:
  QWidget* create_widget() override { return canvas_ = new Canvas(plan_); }

  QString hint() const override { return "Drag to pan, scroll to zoom, F to fit"; }

  void show(const Frame& frame) override {
    plan_.frame = frame;
    plan_.viewport.follow(frame);
    if (canvas_) canvas_->update();
  }

  QImage picture(QSize size) override {
    QImage image(size, QImage::Format_RGB32);
    plan_.paint(image, size);
    return image;
  }

 private:
  Plan plan_;
  QPointer<QWidget> canvas_;
};

}  // namespace

std::unique_ptr<View> make_plan_view() {
  return std::make_unique<PlanView>();
}

}  // namespace throng
