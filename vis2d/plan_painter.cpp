#include "vis2d/plan_painter.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>

#include "base/text.h"
#include "stream/colouring.h"

namespace throng {
namespace {

constexpr double tread = 0.3;            // m
constexpr double wall_thickness = 0.12;  // m

QColor translucent(QColor colour, int alpha) {
  colour.setAlpha(alpha);
  return colour;
}

QString label(const std::string& text) {
  return QString::fromStdString(one_line(shorten(text, 500)));
}

class PlanPainter {
 public:
  PlanPainter(QPainter& painter, QSize size, const Frame& frame, const Viewport& viewport, const Theme& theme)
      : painter_(painter),
        size_(size),
        frame_(frame),
        projection_(viewport.project(size)),
        sheet_(viewport.sheet()),
        theme_(theme),
        hairline_(std::max(1.0, std::min(size.width(), size.height()) / 720.0)) {
    visible_.add(projection_.to_metres({0, 0}));
    visible_.add(
        projection_.to_metres({static_cast<double>(size.width()), static_cast<double>(size.height())}));
  }

  void paint() {
    painter_.fillRect(QRect({}, size_), theme_.background);
    painter_.setRenderHint(QPainter::Antialiasing);
    const Layout& layout = *frame_.layout;
    for (std::uint32_t index = 0; index < layout.surfaces.size(); ++index)
      paint_surface(layout.surfaces[index], shift_of(index));
    for (const TargetShape& target : layout.targets) paint_target(target, shift_of(target.surface));
    paint_doors();
    paint_walls();
    for (const DrawnLine& line : frame_.lines)
      stroke_on(no_surface, line.segment, QColor(line.colour), 1.5 * hairline_);
    paint_storey_titles();
    paint_agents();
    paint_caption();
  }

 private:
  void set_font(double pixels, QFont::Weight weight = QFont::Normal) {
    QFont font = painter_.font();
    font.setPixelSize(std::max(1, qRound(pixels)));
    font.setWeight(weight);
    painter_.setFont(font);
  }

  void stroke(const Segment& segment, const QColor& colour, double width) {
    if (!visible_.grown(width / projection_.scale).overlaps(segment.bounds())) return;
    painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap));
    painter_.drawLine(projection_.to_pixels(segment.from), projection_.to_pixels(segment.to));
  }

  Vec2 shift_of(std::uint32_t surface) const { return sheet_.shift(sheet_.storeys().of_surface(surface)); }

  /// What is on no surface in particular shows on every storey.
  void stroke_on(std::uint32_t surface, const Segment& segment, const QColor& colour, double width) {
    for (std::size_t storey = 0; storey < (surface == no_surface ? sheet_.storeys().count() : 1); ++storey) {
      const Vec2 shift = surface == no_surface ? sheet_.shift(storey) : shift_of(surface);
      stroke({segment.from + shift, segment.to + shift}, colour, width);
    }
  }

  QPolygonF to_pixels(const Polygon& polygon, Vec2 shift) const {
    QPolygonF pixels;
    for (const Vec2 corner : polygon) pixels << projection_.to_pixels(corner + shift);
    return pixels;
  }

  void paint_surface(const SurfaceShape& surface, Vec2 shift) {
    const Box box = bounds_of(surface.region.outline);
    if (!visible_.overlaps({box.min + shift, box.max + shift})) return;
    const bool slopes = surface.plane.rise != Vec2{};
    const QPolygonF outline = to_pixels(surface.region.outline, shift);
    // Without smoothing, surfaces meet without a seam.
    painter_.save();
    painter_.setRenderHint(QPainter::Antialiasing, false);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(slopes ? theme_.stair : theme_.floor);
    painter_.drawPolygon(outline);
    if (slopes && tread * projection_.scale > 3 * hairline_)
      paint_treads(outline, box, unit(surface.plane.rise), shift);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(theme_.background);
    for (const Polygon& hole : surface.region.holes) painter_.drawPolygon(to_pixels(hole, shift));
    painter_.restore();
  }

  void paint_treads(const QPolygonF& outline, const Box& box, Vec2 uphill, Vec2 shift) {
    QPainterPath path;
    path.addPolygon(outline);
    painter_.setClipPath(path);
    painter_.setRenderHint(QPainter::Antialiasing);
    const double reach = length(box.size()) / 2;
    const int treads = static_cast<int>(std::min(reach / tread, 1000.0));
    for (int i = -treads; i <= treads; ++i) {
      const Vec2 middle = box.centre() + shift + i * tread * uphill;
      stroke({middle - reach * left_of(uphill), middle + reach * left_of(uphill)},
             translucent(theme_.wall, 45), hairline_);
    }
  }

  void paint_doors() {
    const std::vector<DoorShape>& doors = frame_.layout->doors;
    for (std::uint32_t index = 0; index < doors.size(); ++index) {
      const DoorShape& door = doors[index];
      const bool closed = frame_.closed_doors && std::ranges::binary_search(*frame_.closed_doors, index);
      const QColor colour = closed                        ? theme_.closed_door
                            : door.sides[1] == no_surface ? theme_.exit
                                                          : theme_.waypoint;
      const double width = closed ? 1.5 * wall_width() : door.leaf ? 0.6 * wall_width() : hairline_;
      for (const std::uint32_t surface : door.sides) {
        if (surface != no_surface)
          stroke_on(surface, door.segment, door.leaf ? colour : translucent(colour, 50), width);
      }
    }
  }

  void paint_storey_titles() {
    const Storeys& storeys = sheet_.storeys();
    set_font(12 * hairline_);
    painter_.setPen(theme_.faint_text);
    for (std::size_t storey = 0; storeys.count() > 1 && storey < storeys.count(); ++storey) {
      const Vec2 corner = Vec2{sheet_.plan().min.x, sheet_.plan().max.y} + sheet_.shift(storey);
      painter_.drawText(projection_.to_pixels(corner) - QPointF(0, 7 * hairline_),
                        QString("z = %1 m").arg(storeys.height(storey), 0, 'f', 1));
    }
  }

  void paint_target(const TargetShape& target, Vec2 shift) {
    const QColor colour = target.kind == TargetShape::Kind::Exit ? theme_.exit : theme_.waypoint;
    painter_.setPen(QPen(translucent(colour, 120), hairline_));
    painter_.setBrush(translucent(colour, 26));
    if (!target.area.empty()) return painter_.drawPolygon(to_pixels(target.area, shift));
    if (target.radius == 0 || !visible_.overlaps(Box::around(target.centre + shift, target.radius))) return;
    const QPointF centre = projection_.to_pixels(target.centre + shift);
    const double radius = std::max(target.radius * projection_.scale, 2 * hairline_);
    painter_.drawEllipse(centre, radius, radius);
    if (target.kind == TargetShape::Kind::Queue) {
      // The counter, across the way that people face.
      const Vec2 ahead = target.radius * direction_at(radians(target.facing_degrees));
      const Vec2 front = target.centre + shift + 0.6 * ahead;
      stroke({front - 0.6 * left_of(ahead), front + 0.6 * left_of(ahead)}, colour, 3 * hairline_);
    }

    set_font(11 * hairline_);
    const QString name = label(target.name);
    if (painter_.fontMetrics().horizontalAdvance(name) > 1.9 * radius) return;
    painter_.setPen(colour);
    painter_.drawText(QRectF(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius)), Qt::AlignCenter,
                      name);
  }

  double wall_width() const {
    return std::clamp(wall_thickness * projection_.scale, 1.5 * hairline_, 10 * hairline_);
  }

  void paint_walls() {
    frame_.for_each_wall([&](const WallShape& wall) {
      const bool moves = std::ranges::binary_search(frame_.moved_walls, wall.id, {}, &WallShape::id);
      // This is the technical view, so it hints at the walls that people feel but do not see.
      if (!wall.visible)
        return stroke_on(wall.surface, wall.segment, translucent(theme_.wall, 50), hairline_);
      stroke_on(wall.surface, wall.segment, moves ? theme_.moved_wall : theme_.wall, wall_width());
    });
  }

  QColor colour_of(std::size_t row) const {
    const std::string& mode = frame_.layout->colour_by;
    if (mode == "speed" && !frame_.agents->speed.empty()) return Theme::speed(frame_.agents->speed[row]);
    const std::uint32_t category =
        category_of(frame_, mode.empty() ? std::string_view("group") : mode, row).value_or(0);
    return mode == "spotlight" && category == 0 ? theme_.waypoint : Theme::group(category);
  }

  void paint_agents() {
    const Agents& agents = *frame_.agents;
    const std::vector<GroupLabel>& groups = frame_.layout->groups;
    // People stay visible however far away, but in a large crowd they must not merge into one patch.
    const double least_radius = (agents.size() < 2000 ? 2.2 : agents.size() < 20'000 ? 1.4 : 0.6) * hairline_;
    painter_.setPen(Qt::NoPen);
    for (std::size_t i = 0; i < agents.size(); ++i) {
      const SemiAxes body = body_of(agents, i);
      const Vec2 position = agents.position[i] + sheet_.shift(sheet_.storeys().of_agent(agents, i));
      if (!visible_.grown(std::max(body.along, body.across)).contains(position)) continue;
      const auto group = static_cast<std::size_t>(agents.group.empty() ? 0 : agents.group[i]);
      const QPointF centre = projection_.to_pixels(position);
      const double radius = std::max(body.along * projection_.scale, least_radius);
      painter_.setBrush(colour_of(i));
      if (group < groups.size() && groups[group].kind == "robot") {
        painter_.drawRect(QRectF(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius)));
      } else if (body.along == body.across || agents.heading.empty()) {
        painter_.drawEllipse(centre, radius, radius);
      } else {
        painter_.setTransform(
            QTransform::fromTranslate(centre.x(), centre.y()).rotateRadians(-agents.heading[i]));
        painter_.drawEllipse(QPointF(), radius, std::max(body.across * projection_.scale, least_radius));
        painter_.resetTransform();
      }
      if (agents.heading.empty() || radius < 4) continue;
      const Vec2 facing = 0.5 * radius * direction_at(agents.heading[i]);
      painter_.setBrush(translucent(theme_.background, 170));
      painter_.drawEllipse(centre + QPointF(facing.x, -facing.y), 0.27 * radius, 0.27 * radius);
    }
  }

  void paint_caption() {
    const double height = Viewport::caption_height(size_);
    const QRectF strip(0, 0, size_.width(), height);
    painter_.fillRect(strip, translucent(theme_.panel, 235));
    QRectF room = strip.adjusted(0.4 * height, 0, -0.4 * height, 0);
    const auto put = [&](const QString& text, const QColor& colour, Qt::Alignment side) {
      const QString fitted = painter_.fontMetrics().elidedText(text, Qt::ElideRight, qRound(room.width()));
      painter_.setPen(colour);
      painter_.drawText(room, static_cast<int>(side | Qt::AlignVCenter), fitted);
      room.setRight(room.right() - painter_.fontMetrics().horizontalAdvance(fitted) - 0.6 * height);
    };

    const Layout& layout = *frame_.layout;
    set_font(0.38 * height);
    put(layout.timed ? QString::number(frame_.time, 'f', layout.fps > 10 ? 2 : 1) + " s"
                     : "step " + QString::number(frame_.index),
        theme_.text, Qt::AlignRight);
    put(label(counted(frame_.agents->size(), "agent")), theme_.faint_text, Qt::AlignRight);
    set_font(0.38 * height, QFont::DemiBold);
    put(label(layout.name), theme_.text, Qt::AlignLeft);
  }

  QPainter& painter_;
  QSize size_;
  const Frame& frame_;
  Projection projection_;
  const Sheet& sheet_;
  const Theme& theme_;
  double hairline_;  // pixels; so that a larger picture is the same picture
  Box visible_;
};

}  // namespace

void paint_plan(QPainter& painter, QSize size, const Frame& frame, const Viewport& viewport,
                const Theme& theme) {
  PlanPainter(painter, size, frame, viewport, theme).paint();
}

}  // namespace throng
