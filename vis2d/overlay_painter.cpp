#include <algorithm>

#include "vis2d/layers.h"

namespace throng {
namespace {

/// Those of a kind. If there is none, a legend says why.
std::vector<const Overlay*> overlays_of(Plan& plan, Overlay::Kind kind, const QString& title) {
  std::vector<const Overlay*> found;
  for (const auto& overlay : plan.frame.overlays) {
    if (overlay->kind == kind) found.push_back(overlay.get());
  }
  if (found.empty() && plan.frame.agents->size() > 0)
    plan.legends.push_back({title + ": from the next live frame; a log needs run --overlays"});
  return found;
}

void for_each_mark(const Plan& plan, const Overlay& overlay,
                   FunctionRef<void(const Overlay::Mark&, Vec2 at)> visit) {
  for (const Overlay::Mark& mark : overlay.marks) {
    const std::optional<Vec2> shift = plan.sheet.shift_of(mark.surface);
    if (shift && plan.visible.grown(length(mark.vector)).contains(mark.at + *shift))
      visit(mark, mark.at + *shift);
  }
}

QRectF box_at(const Plan& plan, Vec2 centre, Vec2 size) {
  return {plan.projection.to_pixels(centre + 0.5 * Vec2{-size.x, size.y}),
          plan.projection.scale * QSizeF(size.x, size.y)};
}

}  // namespace

// In PEDSIM's colours, as near as they can be told apart: red, blue, green and magenta.
void paint_forces(Plan& plan) {
  constexpr double seconds = 0.6;  // an arrow is the way that its velocity makes in this time
  constexpr double longest = 2;    // m
  constexpr std::array<std::size_t, 4> categories = {5, 0, 2, 3};
  const std::vector<const Overlay*> overlays = overlays_of(plan, Overlay::Forces, "Forces");
  if (overlays.empty()) return;
  Legend& legend = plan.legends.emplace_back(Legend{"Forces"});
  for (std::size_t which = 0; which < categories.size(); ++which) {
    const QColor colour = plan.theme.category(categories[which]);
    legend.entries.push_back({label_of(Overlay::force_names[which]), colour});
    Lines arrows(plan);
    for (const Overlay* overlay : overlays) {
      if (overlay->name != Overlay::force_names[which]) continue;
      for_each_mark(plan, *overlay, [&](const Overlay::Mark& mark, Vec2 at) {
        arrows.add_arrow(at, capped(seconds * mark.vector, longest));
      });
    }
    arrows.paint(colour, 1.6 * plan.hairline);
  }
}

// From centre to centre, and thicker with the force.
void paint_force_chains(Plan& plan) {
  constexpr double widest = 0.08;  // m
  for (const auto& overlay : plan.frame.overlays) {
    if (overlay->kind != Overlay::ForceChains) continue;
    for_each_mark(plan, *overlay, [&](const Overlay::Mark& mark, Vec2 at) {
      const double pixels = widest * std::min(share_of_crush(mark.value), 1.5) * plan.projection.scale;
      if (pixels < 0.3) return;
      plan.painter.setPen(QPen(plan.theme.text, pixels, Qt::SolidLine, Qt::RoundCap));
      plan.painter.drawLine(plan.projection.to_pixels(at), plan.projection.to_pixels(at + mark.vector));
    });
  }
}

void paint_neighbour_grid(Plan& plan) {
  for (const Overlay* overlay : overlays_of(plan, Overlay::NeighbourGrid, "Neighbour grid")) {
    QList<QRectF> cells;
    for_each_mark(plan, *overlay,
                  [&](const Overlay::Mark& mark, Vec2 at) { cells << box_at(plan, at, mark.vector); });
    plan.painter.setPen(QPen(translucent(plan.theme.waypoint, 150), plan.hairline));
    plan.painter.setBrush(translucent(plan.theme.waypoint, 28));
    plan.painter.drawRects(cells);
  }
}

void paint_navigation_field(Plan& plan) {
  for (const Overlay* overlay : overlays_of(plan, Overlay::NavigationField, "Navigation field")) {
    float furthest = 1;
    for (const Overlay::Mark& mark : overlay->marks) furthest = std::max(furthest, mark.value);
    Lines arrows(plan);
    plan.painter.setRenderHint(QPainter::Antialiasing, false);
    for_each_mark(plan, *overlay, [&](const Overlay::Mark& mark, Vec2 at) {
      const double side = length(mark.vector);
      const std::array ends = {plan.theme.floor.rgb(),
                               along_scale(plan.theme.heat, mark.value / furthest).rgb()};
      plan.painter.fillRect(box_at(plan, at, {side, side}).adjusted(0, 0, 0.5, 0.5), along_scale(ends, 0.6));
      arrows.add_arrow(at - 0.33 * mark.vector, 0.66 * mark.vector);
    });
    plan.painter.setRenderHint(QPainter::Antialiasing);
    arrows.paint(translucent(plan.theme.text, 120), plan.hairline);
    plan.legends.push_back({.title = "Way to " + label_of(overlay->name),
                            .scale = plan.theme.heat,
                            .low = "0",
                            .high = QString::number(furthest, 'f', 0) + " m"});
  }
}

}  // namespace throng
