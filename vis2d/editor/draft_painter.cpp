#include "editor/draft_painter.h"

#include "draft/background.h"
#include "viewer/annotations.h"
#include "vis2d/layers.h"
#include "vis2d/measurement_painter.h"

namespace throng {
namespace {

using draft::Shape;

constexpr std::size_t most_labels = 400;

void paint_background(Plan& plan, const draft::Level& level, const QImage& picture) {
  const draft::Element* background = background_of(level);
  if (!background || picture.isNull()) return;
  const auto [left, right] = base_of(*background);
  const double height = (right.x - left.x) * picture.height() / picture.width();
  plan.painter.save();
  plan.painter.setOpacity(plan.look.light ? 0.5 : 0.3);
  plan.painter.setRenderHint(QPainter::SmoothPixmapTransform);
  plan.painter.drawImage(
      QRectF(plan.projection.to_pixels(left + Vec2{0, height}), plan.projection.to_pixels(right)), picture);
  plan.painter.restore();
}

void paint_tag(Plan& plan, QPointF centre, const QString& text, const QColor& colour) {
  set_font(plan.painter, 11 * plan.hairline);
  QRectF box({}, QSizeF(plan.painter.fontMetrics().size(0, text)) + plan.hairline * QSizeF(10, 3));
  box.moveCenter(centre);
  plan.painter.setPen(Qt::NoPen);
  plan.painter.setBrush(translucent(plan.theme.background, 200));
  plan.painter.drawRoundedRect(box, 3 * plan.hairline, 3 * plan.hairline);
  plan.painter.setPen(colour);
  plan.painter.drawText(box, Qt::AlignCenter, text);
}

/// In the upper left corner, if it fits.
void paint_name(Plan& plan, const Shape& shape, const std::string& name) {
  const QRectF box =
      plan.to_pixels(shape.points, {}).boundingRect().adjusted(9 * plan.hairline, 6 * plan.hairline, 0, 0);
  if (box.height() < 16 * plan.hairline || box.width() < 30 * plan.hairline) return;
  set_font(plan.painter, 11 * plan.hairline);
  const QString text = label_of(name);
  const QRectF needed = plan.painter.boundingRect(box, Qt::AlignLeft | Qt::AlignTop, text);
  plan.painter.setPen(shape.kind == Shape::Kind::Surface ? plan.theme.faint_text : plan.theme.text);
  if (needed.width() < box.width() && contains(shape.points, plan.projection.to_metres(needed.center())))
    plan.painter.drawText(needed, text);
}

void paint_route(Plan& plan, const draft::Level& level, Vec2 from, const std::vector<std::uint32_t>& route,
                 const QColor& colour) {
  Lines arrows(plan);
  for (const std::uint32_t index : route) {
    const Target& target = level.draft().scenario().targets[index];
    if (!level.shows(target.surface) || (target.kind == TargetKind::Outside && target.area.empty())) continue;
    arrows.add_arrow(from, target.centre - from);
    from = target.centre;
  }
  arrows.paint(translucent(colour, 130), plan.hairline);
}

void paint_group(Plan& plan, const draft::Level& level, const Shape& shape, bool labelled) {
  const Group& group = level.draft().scenario().groups[shape.index];
  const QColor colour = plan.theme.category(shape.index);
  const QPolygonF outline = plan.to_pixels(shape.points, {});
  plan.painter.setPen(QPen(colour, plan.hairline, group.schedule.repeats() ? Qt::DashLine : Qt::SolidLine));
  plan.painter.setBrush(translucent(colour, 50));
  const bool spot = shape.form == Shape::Form::Spot;
  const bool tiny =
      std::max(outline.boundingRect().width(), outline.boundingRect().height()) < 6 * plan.hairline;
  tiny ? plan.painter.drawEllipse(outline[0], 3 * plan.hairline, 3 * plan.hairline)
       : plan.painter.drawPolygon(outline);
  if (!labelled) return;
  paint_route(plan, level, shape.centre(), group.route, colour);
  QString text = QString::number(group.count);
  if (group.schedule.repeats()) text += QString(" every %1 s").arg(group.schedule.interval);
  if (!group.name.empty() && (spot || outline.boundingRect().width() > 110 * plan.hairline))
    text = label_of(group.name) + ": " + text;
  if (spot || !tiny) paint_tag(plan, plan.projection.to_pixels(shape.centre()), text, colour);
}

void paint_handle(Plan& plan, Vec2 point, double pixels) {
  const QPointF half(pixels * plan.hairline, pixels * plan.hairline);
  plan.painter.drawRect(
      QRectF(plan.projection.to_pixels(point) - half, plan.projection.to_pixels(point) + half));
}

}  // namespace

void paint_level(Plan& plan, const draft::Level& level, const QImage& background) {
  paint_floors(plan);
  paint_background(plan, level, background);
  paint_grid(plan);
  Lines below(plan);
  for (const Segment& wall : level.below()) below.add(wall);
  below.paint(translucent(plan.theme.wall, 45), 2 * plan.hairline);
  paint_targets(plan);
  paint_walls_and_doors(plan);

  const Scenario& scenario = level.draft().scenario();
  for (const Shape& shape : level.draft().shapes()) {
    if (shape.kind == Shape::Kind::Wall || shape.kind == Shape::Kind::Hole || !level.shows(shape)) continue;
    if (shape.kind == Shape::Kind::Group)
      paint_group(plan, level, shape, scenario.groups.size() <= most_labels);
    if (!plan.visible.overlaps(bounds_of(shape.points))) continue;
    if (shape.kind == Shape::Kind::Surface) paint_name(plan, shape, scenario.surfaces[shape.index].name);
    if (shape.kind == Shape::Kind::Guide)
      plan.stroke({shape.points[0], shape.points[1]}, translucent(plan.theme.moved_wall, 150), plan.hairline);
    if (shape.kind != Shape::Kind::Target) continue;
    if (shape.form == Shape::Form::Ring) paint_name(plan, shape, scenario.targets[shape.index].name);
    for (const std::uint32_t other : scenario.targets[shape.index].alternatives)
      paint_route(plan, level, shape.centre(), {other}, translucent(plan.theme.waypoint, 60));
  }
  paint_gauges(plan);
  paint_scale_bar(plan);
}

void paint_selected(Plan& plan, const draft::Level& level, const draft::Selection& selection) {
  std::vector<const Shape*> shapes;
  for (const draft::Element::Id id : selection) {
    if (const Shape* shape = level.draft().shape_of(id); shape && level.shows(*shape))
      shapes.push_back(shape);
  }
  Lines outlines(plan);
  for (const Shape* shape : shapes)
    shape->for_each_edge(shape->points, [&](const Segment& edge) { outlines.add(edge); });
  outlines.paint(plan.theme.accent, 2.5 * plan.hairline);
  if (selection.size() > draft::Grip::most_with_handles) return;
  plan.painter.setPen(QPen(plan.theme.accent, 1.5 * plan.hairline));
  for (const Shape* shape : shapes) {
    const bool spot = shape->form == Shape::Form::Spot;
    plan.painter.setBrush(spot ? QBrush() : plan.theme.background);
    for (const Vec2 point : shape->points) paint_handle(plan, point, spot ? 14 : 3.5);
  }
}

void paint_grip(Plan& plan, const draft::Level& level, const draft::Grip& grip) {
  Lines outlines(plan);
  for (const auto& [id, points] : grip.reshaping())
    level.draft().shape_of(id)->for_each_edge(points, [&](const Segment& edge) { outlines.add(edge); });
  outlines.paint(plan.theme.moved_wall, 2 * plan.hairline);
  if (!grip.box()) return;
  plan.painter.setPen(QPen(plan.theme.accent, plan.hairline));
  plan.painter.setBrush(translucent(plan.theme.accent, 30));
  plan.painter.drawPolygon(plan.to_pixels(corners_of(*grip.box()), {}));
}

void paint_trace(Plan& plan, const Polygon& line) {
  plan.painter.setPen(
      QPen(plan.theme.moved_wall, 2 * plan.hairline, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  plan.painter.drawPolyline(plan.to_pixels(line, {}));
}

void paint_snap(Plan& plan, const draft::Snap& snap, const QString& text) {
  using To = draft::Snap::To;
  const QPointF at = plan.projection.to_pixels(snap.point);
  plan.painter.setPen(QPen(plan.theme.moved_wall, 1.5 * plan.hairline));
  plan.painter.setBrush(Qt::NoBrush);
  const double radius = (snap.to == To::Edge ? 5 : 2) * plan.hairline;
  snap.to == To::End ? paint_handle(plan, snap.point, 5) : plan.painter.drawEllipse(at, radius, radius);
  if (!text.isEmpty()) paint_tag(plan, at + plan.hairline * QPointF(55, -22), text, plan.theme.text);
}

void paint_mark(Plan& plan, Vec2 place) {
  plan.painter.setPen(QPen(plan.theme.closed_door, 2.5 * plan.hairline));
  plan.painter.setBrush(Qt::NoBrush);
  plan.painter.drawEllipse(plan.projection.to_pixels(place), 18 * plan.hairline, 18 * plan.hairline);
}

}  // namespace throng
