#include "vis2d/plan_painter.h"

#include <QPainter>
#include <algorithm>

#include "base/text.h"

namespace throng {
namespace {

constexpr double usual_radius = 0.2;     // m, for sources that tell none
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
  PlanPainter(QPainter& painter, QSize size, const Frame& frame, const Projection& projection,
              const Theme& theme)
      : painter_(painter),
        size_(size),
        frame_(frame),
        projection_(projection),
        theme_(theme),
        hairline_(std::max(1.0, std::min(size.width(), size.height()) / 720.0)) {
    visible_.add(projection.to_metres({0, 0}));
    visible_.add(
        projection.to_metres({static_cast<double>(size.width()), static_cast<double>(size.height())}));
  }

  void paint() {
    painter_.fillRect(QRect({}, size_), theme_.background);
    painter_.setRenderHint(QPainter::Antialiasing);
    for (const TargetShape& target : frame_.layout->targets) paint_target(target);
    paint_walls();
    for (const DrawnLine& line : frame_.lines) stroke(line.segment, QColor(line.colour), 1.5 * hairline_);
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

  void paint_target(const TargetShape& target) {
    if (!visible_.overlaps(Box::around(target.centre, target.radius))) return;
    const QColor colour = target.kind == TargetShape::Kind::Exit ? theme_.exit : theme_.waypoint;
    const QPointF centre = projection_.to_pixels(target.centre);
    const double radius = std::max(target.radius * projection_.scale, 2 * hairline_);
    painter_.setPen(QPen(translucent(colour, 120), hairline_));
    painter_.setBrush(translucent(colour, 26));
    painter_.drawEllipse(centre, radius, radius);
    if (target.kind == TargetShape::Kind::Queue) {
      // The counter, across the way that people face.
      const Vec2 ahead = target.radius * direction_at(radians(target.facing_degrees));
      const Vec2 front = target.centre + 0.6 * ahead;
      stroke({front - 0.6 * left_of(ahead), front + 0.6 * left_of(ahead)}, colour, 3 * hairline_);
    }

    set_font(11 * hairline_);
    const QString name = label(target.name);
    if (painter_.fontMetrics().horizontalAdvance(name) > 1.9 * radius) return;
    painter_.setPen(colour);
    painter_.drawText(QRectF(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius)), Qt::AlignCenter,
                      name);
  }

  void paint_walls() {
    const double width = std::clamp(wall_thickness * projection_.scale, 1.5 * hairline_, 10 * hairline_);
    frame_.for_each_wall([&](const WallShape& wall) {
      const bool moves = std::ranges::binary_search(frame_.moved_walls, wall.id, {}, &WallShape::id);
      // This is the technical view, so it hints at the walls that people feel but do not see.
      if (!wall.visible) return stroke(wall.segment, translucent(theme_.wall, 50), hairline_);
      stroke(wall.segment, moves ? theme_.moved_wall : theme_.wall, width);
    });
  }

  void paint_agents() {
    const Agents& agents = *frame_.agents;
    const std::vector<GroupLabel>& groups = frame_.layout->groups;
    // People stay visible however far away, but in a large crowd they must not merge into one patch.
    const double least_radius = (agents.size() < 2000 ? 2.2 : agents.size() < 20'000 ? 1.4 : 0.6) * hairline_;
    painter_.setPen(Qt::NoPen);
    for (std::size_t i = 0; i < agents.size(); ++i) {
      const double metres = agents.radius.empty() ? usual_radius : agents.radius[i];
      if (!visible_.grown(metres).contains(agents.position[i])) continue;
      const auto group = static_cast<std::size_t>(agents.group.empty() ? 0 : agents.group[i]);
      const QPointF centre = projection_.to_pixels(agents.position[i]);
      const double radius = std::max(metres * projection_.scale, least_radius);
      painter_.setBrush(Theme::group(group));
      if (group < groups.size() && groups[group].kind == "robot") {
        painter_.drawRect(QRectF(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius)));
      } else {
        painter_.drawEllipse(centre, radius, radius);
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
  const Projection& projection_;
  const Theme& theme_;
  double hairline_;  // pixels; so that a larger picture is the same picture
  Box visible_;
};

}  // namespace

void paint_plan(QPainter& painter, QSize size, const Frame& frame, const Projection& projection,
                const Theme& theme) {
  PlanPainter(painter, size, frame, projection, theme).paint();
}

}  // namespace throng
