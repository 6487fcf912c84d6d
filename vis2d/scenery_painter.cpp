#include <QPainterPath>
#include <algorithm>

#include "viewer/annotations.h"
#include "vis2d/layers.h"

namespace throng {
namespace {

constexpr double tread = 0.3;            // m
constexpr double wall_thickness = 0.12;  // m

double wall_width(const Plan& plan) {
  return std::clamp(wall_thickness * plan.projection.scale, 1.5 * plan.hairline, 10 * plan.hairline);
}

/// Their edges, from the foot of the stair on. Without a count they have the usual depth.
void paint_treads(Plan& plan, const Polygon& area, Vec2 shift, Vec2 uphill, std::uint32_t count = 0) {
  Box box;  // along the way up, and across it
  for (const Vec2 corner : area) box.add(Vec2{dot(uphill, corner + shift), cross(uphill, corner + shift)});
  const double depth = count > 0 ? box.size().x / count : tread;
  if (box.empty() || depth * plan.projection.scale <= 3 * plan.hairline) return;
  QPainterPath path;
  path.addPolygon(plan.to_pixels(area, shift));
  plan.painter.setClipPath(path);
  plan.painter.setRenderHint(QPainter::Antialiasing);
  for (int i = 0; i <= std::min(box.size().x / depth, 2000.0); ++i) {
    const Vec2 edge = (box.min.x + i * depth) * uphill;
    plan.stroke({edge + box.min.y * left_of(uphill), edge + box.max.y * left_of(uphill)},
                translucent(plan.theme.wall, 45), plan.hairline);
  }
}

void paint_zone(Plan& plan, const ZoneShape& zone, Vec2 shift) {
  const bool stair = zone.kind == ZoneShape::Kind::Treads;
  plan.painter.save();
  plan.painter.setPen(stair ? QPen(Qt::NoPen)
                            : QPen(translucent(plan.theme.waypoint, 150), plan.hairline, Qt::DashLine));
  plan.painter.setBrush(stair ? QBrush(plan.theme.stair) : QBrush());
  const QPolygonF outline = plan.to_pixels(zone.corners, shift);
  outline.size() > 2 ? plan.painter.drawPolygon(outline) : plan.painter.drawPolyline(outline);
  if (stair) paint_treads(plan, zone.corners, shift, direction_at(radians(zone.upward_degrees)), zone.treads);
  plan.painter.restore();
}

void paint_surface(Plan& plan, const SurfaceShape& surface, Vec2 shift) {
  const Box own = bounds_of(surface.region.outline);
  const Box box{own.min + shift, own.max + shift};
  if (!plan.visible.overlaps(box)) return;
  const bool slopes = surface.plane.rise != Vec2{};
  const QPolygonF outline = plan.to_pixels(surface.region.outline, shift);
  QPainter& painter = plan.painter;
  // Without smoothing, surfaces meet without a seam.
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing, false);
  painter.setPen(Qt::NoPen);
  painter.setBrush(slopes ? plan.theme.stair : plan.theme.floor);
  painter.drawPolygon(outline);
  if (slopes) paint_treads(plan, surface.region.outline, shift, unit(surface.plane.rise));
  painter.setPen(Qt::NoPen);
  painter.setBrush(plan.theme.background);
  for (const Polygon& hole : surface.region.holes) painter.drawPolygon(plan.to_pixels(hole, shift));
  painter.restore();
}

void paint_storey_titles(Plan& plan) {
  const Storeys& storeys = plan.sheet.storeys();
  if (plan.sheet.plan().size().x * plan.projection.scale < 120 * plan.hairline) return;
  set_font(plan.painter, 12 * plan.hairline);
  plan.painter.setPen(plan.theme.faint_text);
  for (std::size_t storey = 0; storeys.count() > 1 && storey < storeys.count(); ++storey) {
    const std::optional<Vec2> shift = plan.sheet.shift(storey);
    if (!shift) continue;
    const Vec2 corner = Vec2{plan.sheet.plan().min.x, plan.sheet.plan().max.y} + *shift;
    plan.painter.drawText(plan.projection.to_pixels(corner) - QPointF(0, 8 * plan.hairline),
                          QString("Floor %1, at %2 m").arg(storey).arg(storeys.height(storey), 0, 'f', 1));
  }
}

void paint_target(Plan& plan, const TargetShape& target, Vec2 shift) {
  QPainter& painter = plan.painter;
  const QColor colour = target.kind == TargetShape::Kind::Exit ? plan.theme.exit : plan.theme.waypoint;
  painter.setPen(QPen(translucent(colour, 120), plan.hairline));
  painter.setBrush(translucent(colour, 26));
  if (!target.area.empty()) return painter.drawPolygon(plan.to_pixels(target.area, shift));
  if (target.radius == 0 || !plan.visible.overlaps(Box::around(target.centre + shift, target.radius))) return;
  const QPointF centre = plan.projection.to_pixels(target.centre + shift);
  const double radius = std::max(target.radius * plan.projection.scale, 2 * plan.hairline);
  painter.drawEllipse(centre, radius, radius);
  if (target.kind == TargetShape::Kind::Queue) {
    // The counter, across the way that people face.
    const Vec2 ahead = target.radius * direction_at(radians(target.facing_degrees));
    const Vec2 front = target.centre + shift + 0.6 * ahead;
    plan.stroke({front - 0.6 * left_of(ahead), front + 0.6 * left_of(ahead)}, colour, 3 * plan.hairline);
  }

  set_font(painter, 11 * plan.hairline);
  const QString name = label_of(target.name);
  if (painter.fontMetrics().horizontalAdvance(name) > 1.9 * radius) return;
  painter.setPen(colour);
  painter.drawText(QRectF(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius)), Qt::AlignCenter,
                   name);
}

void paint_door(Plan& plan, const DoorShape& door, bool closed) {
  const Theme& theme = plan.theme;
  const QColor colour = closed ? theme.closed_door : door.is_exit() ? theme.exit : theme.waypoint;
  const double width = door.leaf ? (closed           ? 1.8
                                    : door.is_exit() ? 1.4
                                                     : 0.9) *
                                       wall_width(plan)
                                 : plan.hairline;
  for (const std::uint32_t surface : door.sides) {
    if (surface != no_surface || door.sides[0] == no_surface)
      plan.stroke_on(surface, door.segment, door.leaf ? colour : translucent(colour, 50), width);
  }
}

}  // namespace

void paint_floors(Plan& plan) {
  const std::vector<SurfaceShape>& surfaces = plan.frame.layout->surfaces;
  // A stair or a room may stand in a hole of a larger one, which would paint it over.
  std::vector<std::pair<double, std::uint32_t>> order;
  for (std::uint32_t index = 0; index < surfaces.size(); ++index) {
    const Region& region = surfaces[index].region;
    order.emplace_back(region.holes.empty() ? 0 : -std::abs(signed_area(region.outline)), index);
  }
  std::ranges::sort(order);
  for (const auto& [size, index] : order) {
    if (const std::optional<Vec2> shift = plan.sheet.shift_of(index))
      paint_surface(plan, surfaces[index], *shift);
  }
  for (const ZoneShape& zone : plan.frame.layout->zones) {
    if (const std::optional<Vec2> shift = plan.sheet.shift_of(zone.surface)) paint_zone(plan, zone, *shift);
  }
  paint_storey_titles(plan);
}

void paint_targets(Plan& plan) {
  for (const TargetShape& target : plan.frame.layout->targets) {
    if (const std::optional<Vec2> shift = plan.sheet.shift_of(target.surface))
      paint_target(plan, target, *shift);
  }
}

void paint_walls_and_doors(Plan& plan) {
  const Frame& frame = plan.frame;
  for (std::uint32_t index = 0; index < frame.layout->doors.size(); ++index)
    paint_door(plan, frame.layout->doors[index], frame.is_closed(index));
  Lines fixed(plan);
  frame.for_each_wall([&](const WallShape& wall) {
    const bool moves = std::ranges::binary_search(frame.moved_walls, wall.id, {}, &WallShape::id);
    // This is the technical view, so it hints at the walls that people feel but do not see.
    if (!wall.visible)
      return plan.stroke_on(wall.surface, wall.segment, translucent(plan.theme.wall, 50), plan.hairline);
    if (moves) return plan.stroke_on(wall.surface, wall.segment, plan.theme.moved_wall, wall_width(plan));
    plan.for_each_shift(wall.surface, [&](Vec2 shift) {
      fixed.add({wall.segment.from + shift, wall.segment.to + shift});
    });
  });
  fixed.paint(plan.theme.wall, wall_width(plan));
  for (const DrawnLine& line : frame.lines) {
    const bool vanishes = plan.look.light && QColor(line.colour).lightness() > 235;
    plan.stroke_on(no_surface, line.segment, vanishes ? plan.theme.text : QColor(line.colour),
                   1.5 * plan.hairline);
  }
}

}  // namespace throng
