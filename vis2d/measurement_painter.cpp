#include "vis2d/measurement_painter.h"

#include <QPainterPath>

#include "base/error.h"
#include "geometry/clip.h"
#include "viewer/annotations.h"

namespace throng {
namespace {

constexpr double densest = 7;  // people a square metre, at the end of the scale
constexpr std::size_t most_cells = 20'000;

QString reading_of(const Frame& frame, const Gauge& gauge) {
  const auto metric = [&](const char* quantity, const char* unit) {
    if (frame.metrics.empty()) return QString();
    const std::vector<Metric>& all = frame.metrics.back().metrics;
    const std::string key = (gauge.is_line() ? "line." : "area.") + gauge.name + "." + quantity;
    const auto found = std::ranges::find(all, key, &Metric::key);
    const double* value = found == all.end() ? nullptr : std::get_if<double>(&found->value);
    return value ? QString("  %1 %2").arg(*value, 0, 'f', 1).arg(unit) : QString();
  };
  return gauge.is_line() ? metric("flow", "/s") : metric("density", "/m²") + metric("speed", "m/s");
}

// Above an area, and beyond the upper or the right end of a line.
void paint_label(Plan& plan, const QString& text, const QRectF& shape, bool beside) {
  QPainter& painter = plan.painter;
  set_font(painter, 11 * plan.hairline);
  QRectF box({}, QSizeF(painter.fontMetrics().size(0, text)) + plan.hairline * QSizeF(10, 3));
  if (beside) {
    box.moveCenter({shape.right() + box.width() / 2 + 4 * plan.hairline, shape.center().y()});
  } else {
    box.moveCenter({shape.center().x(), shape.top() - box.height() / 2 - 4 * plan.hairline});
  }
  painter.setPen(Qt::NoPen);
  painter.setBrush(translucent(plan.theme.background, 215));
  painter.drawRoundedRect(box, 3 * plan.hairline, 3 * plan.hairline);
  painter.setPen(plan.theme.text);
  painter.drawText(box, Qt::AlignCenter, text);
}

void paint_gauge(Plan& plan, const Gauge& gauge, Vec2 shift) {
  const QPolygonF outline = plan.to_pixels(gauge.corners, shift);
  const QRectF shape = outline.boundingRect();
  plan.painter.setBrush(Qt::NoBrush);
  // The dashes lie on a dark line, so that they show on any colour.
  for (const QPen& pen : {QPen(translucent(plan.theme.background, 170), 3.5 * plan.hairline),
                          QPen(plan.theme.text, 1.5 * plan.hairline, Qt::DashLine)}) {
    plan.painter.setPen(pen);
    gauge.is_line() ? plan.painter.drawPolyline(outline) : plan.painter.drawPolygon(outline);
  }
  if (std::max(shape.width(), shape.height()) > 16 * plan.hairline) {
    paint_label(plan, label_of(gauge.name) + reading_of(plan.frame, gauge), shape,
                gauge.is_line() && shape.width() > shape.height());
  }
}

}  // namespace

void paint_gauges(Plan& plan) {
  for (const Gauge& gauge : plan.frame.layout->gauges) {
    const Box box = bounds_of(gauge.corners);
    plan.for_each_shift(gauge.surface, [&](Vec2 shift) {
      if (plan.visible.overlaps({box.min + shift, box.max + shift})) paint_gauge(plan, gauge, shift);
    });
  }
}

void paint_sites(Plan& plan) {
  const double radius = std::clamp(0.07 * plan.projection.scale, 1.2 * plan.hairline, 5 * plan.hairline);
  plan.painter.setPen(QPen(plan.theme.background, radius / 3));
  plan.painter.setBrush(plan.theme.text);
  plan.for_each_agent(
      [&](std::size_t, Vec2 at) { plan.painter.drawEllipse(plan.projection.to_pixels(at), radius, radius); });
}

bool VoronoiPainter::can_show(Plan& plan) {
  std::size_t shown = 0;
  plan.for_each_agent([&](std::size_t, Vec2) { ++shown; });
  if (shown > most_cells) plan.legends.push_back({"Voronoi cells: zoom in to see them"});
  return shown <= most_cells;
}

void VoronoiPainter::paint(Plan& plan) {
  if (!floors_ || &floors_->layout() != plan.frame.layout.get()) floors_.emplace(plan.frame);
  try {
    for (std::size_t storey = 0; storey < floors_->storeys().count(); ++storey) {
      if (const std::optional<Vec2> shift = plan.sheet.shift(storey)) paint_storey(plan, storey, *shift);
    }
  } catch (const InputError& error) {
    return plan.legends.push_back({"Voronoi cells: " + label_of(error.what())});
  }
  plan.legends.push_back({.title = "Voronoi density", .scale = plan.theme.heat, .low = "0", .high = "7 /m²"});
}

void VoronoiPainter::paint_storey(Plan& plan, std::size_t storey, Vec2 shift) {
  const WalkableArea& area = floors_->area(storey);
  const Agents& agents = *plan.frame.agents;
  const Box visible{plan.visible.min - shift, plan.visible.max - shift};
  // Those further off could only matter to cells too large to have a colour.
  const Box near = visible.grown(20);
  std::vector<Vec2> sites;
  for (std::size_t row = 0; row < agents.size(); ++row) {
    const Vec2 at = agents.position[row];
    if (near.contains(at) && floors_->storeys().of_agent(agents, row) == storey && area.contains(at))
      sites.push_back(at);
  }
  voronoi_.assign(area, sites);
  const CutOff none;
  plan.painter.setPen(QPen(translucent(plan.theme.background, 130), plan.hairline));
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (!visible.grown(5).contains(sites[site])) continue;
    const Region& cell = voronoi_.cell(site, none);
    QPainterPath path;
    path.addPolygon(plan.to_pixels(cell.outline, shift));
    path.closeSubpath();
    for (const Polygon& hole : cell.holes) path.addPolygon(plan.to_pixels(hole, shift));
    plan.painter.setBrush(along_scale(plan.theme.heat, std::min(1 / area_of(cell) / densest, 1.0)));
    plan.painter.drawPath(path);
  }
}

}  // namespace throng
