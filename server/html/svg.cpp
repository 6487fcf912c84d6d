#include "html/svg.h"

#include <fmt/core.h>

#include <set>

#include "base/text.h"
#include "base/xml.h"

namespace throng::html {
namespace {

constexpr double usual_width = 470;

std::string svg_opening(Vec2 size, const std::string& title) {
  return XmlTag("svg")
      .text("viewBox", fmt::format("0 0 {:.0f} {:.0f}", size.x, size.y))
      .text("role", "img")
      .text("aria-label", title)
      .opening();
}

std::string step_to(const std::string& steps, Vec2 pixel) {
  return fmt::format("{}{:.1f} {:.1f}", steps.empty() ? 'M' : 'L', pixel.x, pixel.y);
}

}  // namespace

std::string path(std::string_view style, const std::string& steps) {
  return steps.empty() ? "" : fmt::format("<path class=\"{}\" d=\"{}\"/>\n", style, steps);
}

std::string label(Vec2 at, std::string_view style, std::string_view text, double turn) {
  return fmt::format("<text class=\"{}\" transform=\"translate({:.1f} {:.1f}) rotate({})\">{}</text>\n",
                     style, at.x, at.y, turn, escape_xml(text));
}

PlotFrame::PlotFrame(bool wide, std::size_t legend_rows)
    : size_(wide ? 960 : usual_width, 300 + 18 * static_cast<double>(legend_rows)),
      box_{{68, size_.y - 286}, size_ - Vec2{14, 50}} {}

std::string PlotFrame::opening(const std::string& x_label, const Ticks& x_ticks, const std::string& y_label,
                               const Ticks& y_ticks, bool words) const {
  std::string grid;
  std::string labels = label({box_.centre().x, size_.y - 8}, "title", shorten(x_label, 60)) +
                       label({14, box_.centre().y}, "title", shorten(y_label, 36), -90);
  for (const auto& [place, text] : y_ticks) {
    const Vec2 start = at({0, place});
    grid += fmt::format("M{:.1f} {:.1f}H{}", start.x, start.y, box_.max.x);
    labels += label(start + Vec2{-7, 4}, "end", text);
  }
  constexpr double letter = 6;
  const auto room =
      static_cast<std::size_t>(box_.size().x / letter) / std::max<std::size_t>(x_ticks.size(), 1);
  for (const auto& [place, text] : x_ticks) {
    const Vec2 start = at({place, 0});
    grid += fmt::format("M{:.1f} {:.1f}V{}", start.x, start.y, box_.min.y);
    labels +=
        label(start + Vec2{0, 17}, "middle",
              !words || text.size() <= room ? text : std::string(shorten(text, room - (room > 0))) + "…");
  }
  return svg_opening(size_, y_label + " by " + x_label) + path("grid", grid) + labels;
}

// One for each pixel, so that a million still make a small file.
std::string PlotFrame::marks(const std::vector<Vec2>& places, std::string_view shape) const {
  std::set<std::pair<long, long>> pixels;
  for (const Vec2 place : places) pixels.emplace(std::lround(at(place).x), std::lround(at(place).y));
  std::string steps;
  for (const auto& [x, y] : pixels) steps += fmt::format("M{} {}{}", x, y, shape);
  return steps;
}

std::string PlotFrame::line(const std::vector<Vec2>& places) const {
  std::string steps;
  for (const Vec2 place : places) steps += step_to(steps, at(place));
  return steps;
}

PlanFrame::PlanFrame(const Box& bounds, double below)
    : bounds_(bounds),
      scale_(std::min((usual_width - 20) / (bounds.size().x + 0.2), 380 / (bounds.size().y + 0.2))),
      height_(20 + scale_ * bounds.size().y),
      size_(usual_width, height_ + 24 + below) {}

std::string PlanFrame::opening(const std::string& title) const {
  return svg_opening(size_, title) +
         label({size_.x / 2, height_ + 14}, "middle",
               fmt::format("{:.3g} m × {:.3g} m", bounds_.size().x, bounds_.size().y));
}

Vec2 PlanFrame::at(Vec2 point) const {
  const Vec2 offset = scale_ * (point - bounds_.centre());
  return {size_.x / 2 + offset.x, height_ / 2 - offset.y};
}

std::string PlanFrame::ring(const Polygon& corners) const {
  std::string steps;
  for (const Vec2 corner : corners) steps += step_to(steps, at(corner));
  return corners.size() > 2 ? steps + "Z" : steps;
}

std::string PlanFrame::floors(const Layout& layout, Shown shown) const {
  std::string svg;
  for (std::uint32_t index = 0; index < layout.surfaces.size(); ++index) {
    if (!shown(index)) continue;
    std::string steps = ring(layout.surfaces[index].region.outline);
    for (const Polygon& hole : layout.surfaces[index].region.holes) steps += ring(hole);
    svg += path("floor", steps);
  }
  return svg;
}

std::string PlanFrame::walls(const Layout& layout, Shown shown) const {
  constexpr std::size_t most_bytes = 1'000'000;
  std::string wall_steps;
  for (const WallShape& wall : layout.walls) {
    if (wall.visible && shown(wall.surface) && wall_steps.size() < most_bytes)
      wall_steps += ring({wall.segment.from, wall.segment.to});
  }
  std::string door_steps;
  for (const DoorShape& door : layout.doors) {
    if (door.leaf && shown(door.sides[0])) door_steps += ring({door.segment.from, door.segment.to});
  }
  return path("wall", wall_steps) + path("door", door_steps);
}

}  // namespace throng::html
