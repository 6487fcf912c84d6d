#include "viewer/window/icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <functional>

namespace throng {
namespace {

// On a square of 16.
void draw(QPainter& painter, Symbol symbol) {
  const auto triangle = [&](double base, double tip, double y = 8, double half = 4.5) {
    painter.drawPolygon(QPolygonF({{base, y - half}, {tip, y}, {base, y + half}}));
  };
  const auto bar = [&](double x, double width) { painter.drawRect(QRectF(x, 3.5, width, 9)); };
  const auto line = [&](const QPolygonF& points) { painter.drawPolyline(points); };
  switch (symbol) {
    case Symbol::Play:
      return triangle(4.5, 13, 8, 5);
    case Symbol::Pause:
      bar(4.5, 1.5);
      return bar(10, 1.5);
    case Symbol::Back:
      return line({{10, 4}, {6, 8}, {10, 12}});
    case Symbol::Forward:
      return line({{6, 4}, {10, 8}, {6, 12}});
    case Symbol::Start:
      bar(3.5, 0.2);
      return triangle(12.5, 6.5, 8, 4);
    case Symbol::Loop:
      line({{3, 8}, {3, 4.5}, {12, 4.5}});
      triangle(11, 13, 4.5, 1.6);
      line({{13, 8}, {13, 11.5}, {4, 11.5}});
      return triangle(5, 3, 11.5, 1.6);
    case Symbol::Open:
      return line({{2, 12.5}, {2, 3.5}, {6, 3.5}, {7.5, 5.5}, {14, 5.5}, {14, 12.5}, {2, 12.5}});
    case Symbol::Connect:
      for (const double r : {5.0, 9.0})
        painter.drawArc(QRectF(8 - r, 12.5 - r, 2 * r, 2 * r), 45 * 16, 90 * 16);
      return painter.drawEllipse(QPointF(8, 12), 0.8, 0.8);
    case Symbol::Record:
      return painter.drawEllipse(QPointF(8, 8), 3.5, 3.5);
  }
}

class SymbolEngine : public QIconEngine {
 public:
  explicit SymbolEngine(std::function<void(QPainter&)> draw) : draw_(std::move(draw)) {}

  QIconEngine* clone() const override { return new SymbolEngine(draw_); }

  void paint(QPainter* painter, const QRect& box, QIcon::Mode mode, QIcon::State state) override {
    const QColor colour =
        QGuiApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                         state == QIcon::On ? QPalette::Highlight : QPalette::Text);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(box.topLeft());
    painter->scale(box.width() / 16.0, box.height() / 16.0);
    painter->setPen(QPen(colour, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->setBrush(colour);
    draw_(*painter);
    painter->restore();
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap pixels(size);
    pixels.fill(Qt::transparent);
    QPainter painter(&pixels);
    paint(&painter, pixels.rect(), mode, state);
    return pixels;
  }

 private:
  std::function<void(QPainter&)> draw_;
};

}  // namespace

QIcon icon_of(Symbol symbol) {
  return QIcon(new SymbolEngine([symbol](QPainter& painter) { draw(painter, symbol); }));
}

QIcon icon_of(const QString& lines) {
  return QIcon(new SymbolEngine([lines](QPainter& painter) {
    for (const QString& line : lines.split('|')) {
      QPolygonF points;
      for (const QString& point : line.split(' '))
        points << QPointF(point.section(',', 0, 0).toDouble(), point.section(',', 1, 1).toDouble());
      painter.drawPolyline(points);
    }
  }));
}

}  // namespace throng
