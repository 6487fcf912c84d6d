#include "viewer/annotations.h"
#include "vis2d/layers.h"

namespace throng {
namespace {

/// In metres, and of at least this many pixels.
double round_length(const Plan& plan, double pixels) {
  return round_step(pixels * plan.hairline / plan.projection.scale);
}

constexpr double grid_pixels = 44;

}  // namespace

// The lines are those of each storey's own coordinates.
void paint_grid(Plan& plan) {
  const double step = round_length(plan, grid_pixels);
  const Sheet& sheet = plan.sheet;
  const QColor colour = translucent(plan.theme.text, 13);
  for (std::size_t storey = 0; storey < sheet.storeys().count(); ++storey) {
    const std::optional<Vec2> shift = sheet.shift(storey);
    if (!shift) continue;
    Box box{plan.visible.min - *shift, plan.visible.max - *shift};
    if (sheet.storeys().count() > 1) {
      box.min = {std::max(box.min.x, sheet.plan().min.x), std::max(box.min.y, sheet.plan().min.y)};
      box.max = {std::min(box.max.x, sheet.plan().max.x), std::min(box.max.y, sheet.plan().max.y)};
    }
    const auto line = [&](Vec2 from, Vec2 to) {
      const QPoint a = plan.projection.to_pixels(from + *shift).toPoint();
      const QPoint b = plan.projection.to_pixels(to + *shift).toPoint();
      plan.painter.fillRect(QRect(a, b + (qRound(plan.hairline) - 1) * QPoint(1, 1)), colour);
    };
    if (box.min.x > box.max.x || box.min.y > box.max.y) continue;
    for (auto i = std::llround(std::ceil(box.min.x / step)); static_cast<double>(i) * step <= box.max.x; ++i)
      line({static_cast<double>(i) * step, box.max.y}, {static_cast<double>(i) * step, box.min.y});
    for (auto i = std::llround(std::ceil(box.min.y / step)); static_cast<double>(i) * step <= box.max.y; ++i)
      line({box.min.x, static_cast<double>(i) * step}, {box.max.x, static_cast<double>(i) * step});
  }
}

// As long as the side of a square of the grid.
double paint_scale_bar(Plan& plan) {
  const double metres = round_length(plan, grid_pixels);
  const double em = 0.29 * caption_height(plan.image.size());
  const QPointF end(plan.image.width() - 1.4 * em, plan.image.height() - 1.6 * em);
  const QPointF start = end - QPointF(metres * plan.projection.scale, 0);
  const QPointF tick(0, -0.4 * em);
  const QString text = metres >= 1000 ? QString("%1 km").arg(metres / 1000) : QString("%1 m").arg(metres);
  set_font(plan.painter, em);
  const double left = start.x() - 0.6 * em - plan.painter.fontMetrics().horizontalAdvance(text);
  plan.painter.setPen(QPen(plan.theme.faint_text, 1.5 * plan.hairline));
  plan.painter.drawPolyline(QPolygonF({start + tick, start, end, end + tick}));
  plan.painter.drawText(QPointF(left, end.y() + 0.15 * em), text);
  return plan.image.width() - left;
}

}  // namespace throng
