#include "vis2d/plan.h"

#include "viewer/annotations.h"

namespace throng {

Plan::Plan(QImage& target, const Frame& shown, const Viewport& viewport, const Look& wished)
    : image(target),
      painter(&target),
      frame(shown),
      sheet(viewport.sheet()),
      look(wished),
      theme(wished.theme()),
      projection(viewport.project(target.size())),
      hairline(hairline_of(target.size())),
      visible(projection.area_of(target.size())) {
  painter.setRenderHint(QPainter::Antialiasing);
}

void Plan::stroke(const Segment& segment, const QColor& colour, double width) {
  if (!visible.grown(width / projection.scale).overlaps(segment.bounds())) return;
  painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(projection.to_pixels(segment.from), projection.to_pixels(segment.to));
}

void Plan::stroke_on(std::uint32_t surface, const Segment& segment, const QColor& colour, double width) {
  for_each_shift(surface, [&](Vec2 shift) {
    stroke({segment.from + shift, segment.to + shift}, colour, width);
  });
}

void Plan::for_each_shift(std::uint32_t surface, FunctionRef<void(Vec2)> visit) const {
  for (std::size_t storey = 0; storey < (surface == no_surface ? sheet.storeys().count() : 1); ++storey) {
    if (const std::optional<Vec2> shift =
            surface == no_surface ? sheet.shift(storey) : sheet.shift_of(surface))
      visit(*shift);
  }
}

QPolygonF Plan::to_pixels(const Polygon& polygon, Vec2 shift) const {
  QPolygonF pixels;
  for (const Vec2 corner : polygon) pixels << projection.to_pixels(corner + shift);
  return pixels;
}

void Lines::add(const Segment& line) {
  if (near_.overlaps(line.bounds()))
    lines_ << QLineF(plan_.projection.to_pixels(line.from), plan_.projection.to_pixels(line.to));
}

void Lines::add_arrow(Vec2 from, Vec2 span) {
  const double pixels = length(span) * plan_.projection.scale;
  if (pixels < 2 || !plan_.visible.overlaps(Segment{from, from + span}.bounds())) return;
  const auto line = [&](Vec2 back) {
    lines_ << QLineF(plan_.projection.to_pixels(from + span - back), plan_.projection.to_pixels(from + span));
  };
  line(span);
  if (pixels < 6) return;
  const Vec2 barb = std::min(0.3, 6 * plan_.hairline / pixels) * span;
  line(barb + 0.5 * left_of(barb));
  line(barb - 0.5 * left_of(barb));
}

// Qt draws lines of one pixel many times as fast as wider ones.
void Lines::paint(const QColor& colour, double width) {
  constexpr int many = 3000;
  plan_.painter.setPen(QPen(colour, lines_.size() > many ? 1 : width, Qt::SolidLine, Qt::RoundCap));
  plan_.painter.drawLines(lines_);
}

}  // namespace throng
