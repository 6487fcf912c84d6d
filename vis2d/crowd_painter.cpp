#include "stream/colouring.h"
#include "viewer/annotations.h"
#include "vis2d/layers.h"
#include "vis2d/raster.h"

namespace throng {
namespace {

// People stay visible however far away, but in a large crowd they must not merge into one patch.
double least_radius(const Plan& plan) {
  const std::size_t count = plan.frame.agents->size();
  return (count < 2000 ? 2.2 : count < 20'000 ? 1.4 : 0.6) * plan.hairline;
}

double radius_of(const Plan& plan, std::size_t row) {
  const SemiAxes body = body_of(*plan.frame.agents, row);
  return std::max(std::max(body.along, body.across) * plan.projection.scale, least_radius(plan));
}

// The outer disks first, each with a rim, so that all of them show.
void paint_disks(const Plan& plan, Raster& raster, std::span<const Disk> disks, Vec2 at, double heading,
                 QRgb colour) {
  const std::array ends = {colour, plan.theme.background.rgb()};
  const QRgb rim = along_scale(ends, 0.45).rgb();
  for (std::size_t i = 0; i < disks.size(); ++i) {
    const Disk& disk = disks[i % 2 == 0 ? i / 2 : disks.size() - 1 - i / 2];
    const QPointF centre = plan.projection.to_pixels(at + rotated(disk.offset, {}, heading));
    const auto x = static_cast<float>(centre.x());
    const auto y = static_cast<float>(centre.y());
    const auto radius = static_cast<float>(disk.radius * plan.projection.scale);
    if (radius > 4) raster.disc(x, y, radius, rim);
    raster.disc(x, y, radius > 4 ? radius - static_cast<float>(plan.hairline) : radius, colour);
  }
}

}  // namespace

void paint_crowd(Plan& plan, const std::vector<QRgb>& colours) {
  const Agents& agents = *plan.frame.agents;
  const std::vector<GroupLabel>& groups = plan.frame.layout->groups;
  std::vector<bool> robots;
  robots.reserve(groups.size());
  for (const GroupLabel& group : groups) robots.push_back(group.kind == "robot");
  const auto in_pixels = [scale = plan.projection.scale, least = least_radius(plan)](double metres) {
    return static_cast<float>(std::max(metres * scale, least));
  };
  const float least_for_disks = in_pixels(0);
  Raster raster(plan.image);
  plan.for_each_agent([&](std::size_t row, Vec2 at) {
    const QPointF centre = plan.projection.to_pixels(at);
    const auto x = static_cast<float>(centre.x());
    const auto y = static_cast<float>(centre.y());
    const SemiAxes body = body_of(agents, row);
    const float along = in_pixels(body.along);
    const float across = in_pixels(body.across);
    const auto group = static_cast<std::size_t>(agents.group.empty() ? 0 : agents.group[row]);
    const bool turned = !agents.heading.empty() && (along >= 4 || (along != across && along > 1));
    const float ux = turned ? std::cos(agents.heading[row]) : 1;
    const float uy = turned ? -std::sin(agents.heading[row]) : 0;
    if (along > least_for_disks && turned && group < groups.size() && groups[group].rigid) {
      const std::array usual = torso(body.along, body.across);
      paint_disks(plan, raster,
                  groups[group].disks.empty() ? std::span<const Disk>(usual) : groups[group].disks, at,
                  agents.heading[row], colours[row]);
    } else if (group < robots.size() && robots[group]) {
      raster.square(x, y, along, colours[row]);
    } else if (turned && along != across) {
      raster.ellipse(x, y, along, across, ux, uy, colours[row]);
    } else {
      raster.disc(x, y, along, colours[row]);
    }
    if (!turned || along < 4) return;
    const std::array ends = {colours[row], plan.theme.background.rgb()};
    raster.disc(x + 0.55F * along * ux, y + 0.55F * along * uy, 0.27F * std::min(along, across),
                along_scale(ends, 0.7).rgb());
  });
}

// As long as the way of a second.
void paint_directions(Plan& plan) {
  const Agents& agents = *plan.frame.agents;
  if (agents.speed.empty() || agents.heading.empty()) return;
  Lines arrows(plan);
  plan.for_each_agent([&](std::size_t row, Vec2 at) {
    arrows.add_arrow(at, std::min<double>(agents.speed[row], 3) * direction_at(agents.heading[row]));
  });
  arrows.paint(plan.theme.moved_wall, 1.3 * plan.hairline);
}

void paint_ids(Plan& plan) {
  constexpr std::size_t legible = 2500;
  std::vector<std::pair<std::size_t, Vec2>> shown;
  plan.for_each_agent([&](std::size_t row, Vec2 at) {
    if (shown.size() <= legible) shown.emplace_back(row, at);
  });
  if (shown.size() > legible) return plan.legends.push_back({"Ids: zoom in to see them"});
  set_font(plan.painter, 9 * plan.hairline);
  plan.painter.setPen(plan.theme.text);
  for (const auto& [row, at] : shown) {
    const double away = 0.8 * radius_of(plan, row);
    plan.painter.drawText(plan.projection.to_pixels(at) + QPointF(away, -away),
                          QString::number(plan.frame.agents->id[row]));
  }
}

void paint_selection(Plan& plan) {
  const auto row = plan.look.selected ? plan.frame.agents->row_of(*plan.look.selected) : std::nullopt;
  const std::optional<Vec2> at = row ? plan.sheet.place_of(*plan.frame.agents, *row) : std::nullopt;
  if (!at) return;
  const double radius = radius_of(plan, *row) + 4 * plan.hairline;
  plan.painter.setPen(QPen(plan.theme.text, 2 * plan.hairline));
  plan.painter.setBrush(Qt::NoBrush);
  plan.painter.drawEllipse(plan.projection.to_pixels(*at), radius, radius);
}

}  // namespace throng
