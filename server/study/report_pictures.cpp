#include "study/report_pictures.h"

#include <fmt/format.h>

#include <set>

#include "base/text.h"
#include "base/xml.h"
#include "scenario/building.h"

namespace throng::study {
namespace {

std::string opening(double width, double height, const std::string& label) {
  return XmlTag("svg")
      .text("viewBox", fmt::format("0 0 {:.0f} {:.0f}", width, height))
      .text("role", "img")
      .text("aria-label", label)
      .opening();
}

std::string path(std::string_view style, const std::string& steps) {
  return steps.empty() ? "" : fmt::format("<path class=\"{}\" d=\"{}\"/>\n", style, steps);
}

std::string label(Vec2 at, std::string_view style, std::string_view text, double turn = 0) {
  return fmt::format("<text class=\"{}\" transform=\"translate({:.1f} {:.1f}) rotate({})\">{}</text>\n",
                     style, at.x, at.y, turn, escape_xml(text));
}

class PlotDrawing {
 public:
  explicit PlotDrawing(bool wide) : size_(wide ? 960 : 470, 300), box_{{68, 14}, size_ - Vec2{14, 50}} {}

  std::string draw(const StudyPlot& plot, const std::string& y_label) const {
    std::string svg = opening(size_.x, size_.y, y_label + " by " + plot.x_label) + axes(plot);
    svg += label({box_.centre().x, size_.y - 8}, "title", shorten(plot.x_label, 60));
    svg += label({14, box_.centre().y}, "title", shorten(y_label, 36), -90);
    svg += path(plot.scores.size() > 500 ? "score many" : "score", marks(plot.scores, "h0"));
    svg += path("outlier", marks(plot.outliers, "m-3 0l3-3l3 3l-3 3z"));
    svg += path("failure", marks(plot.failures, "m-3-3l6 6m0-6l-6 6"));
    std::string line;
    for (const StudyPlot::Mark& mark : plot.line)
      line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? 'M' : 'L', at(mark).x, at(mark).y);
    return svg + path("line", plot.joined ? line : marks(plot.line, "m-14 0h28")) + "</svg>\n";
  }

 private:
  Vec2 at(const StudyPlot::Mark& mark) const {
    return {box_.min.x + mark.x * box_.size().x, box_.max.y - mark.y * box_.size().y};
  }

  // One for each pixel, so that a million trials still make a small file.
  std::string marks(const std::vector<StudyPlot::Mark>& all, std::string_view shape) const {
    std::set<std::pair<long, long>> pixels;
    for (const StudyPlot::Mark& mark : all) pixels.emplace(std::lround(at(mark).x), std::lround(at(mark).y));
    std::string steps;
    for (const auto& [x, y] : pixels) steps += fmt::format("M{} {}{}", x, y, shape);
    return steps;
  }

  std::string axes(const StudyPlot& plot) const {
    std::string grid;
    std::string labels;
    for (const auto& [place, text] : plot.y_ticks) {
      const Vec2 start = at({0, place});
      grid += fmt::format("M{:.1f} {:.1f}H{}", start.x, start.y, box_.max.x);
      labels += label(start + Vec2{-7, 4}, "end", text);
    }
    constexpr double letter = 6;
    const auto room =
        static_cast<std::size_t>(box_.size().x / letter) / std::max<std::size_t>(plot.x_ticks.size(), 1);
    for (const auto& [place, text] : plot.x_ticks) {
      const Vec2 start = at({place, 0});
      grid += fmt::format("M{:.1f} {:.1f}V{}", start.x, start.y, box_.min.y);
      labels += label(
          start + Vec2{0, 17}, "middle",
          plot.joined || text.size() <= room ? text : std::string(shorten(text, room - (room > 0))) + "…");
    }
    return path("grid", grid) + labels;
  }

  Vec2 size_;
  Box box_;
};

}  // namespace

std::string svg_of(const StudyPlot& plot, const std::string& y_label, bool wide) {
  return PlotDrawing(wide).draw(plot, y_label);
}

std::string svg_of(const Scenario& scenario) {
  constexpr Vec2 size{470, 300};
  constexpr std::size_t most_walls = 50'000;
  const Box bounds = scenario.bounds().grown(0.1);
  const double scale = std::min((size.x - 20) / bounds.size().x, (size.y - 44) / bounds.size().y);
  const auto point = [&](Vec2 at) {
    const Vec2 offset = scale * (at - bounds.centre());
    return fmt::format("{:.1f} {:.1f}", size.x / 2 + offset.x, size.y / 2 - 12 - offset.y);
  };
  const auto line = [&](const Segment& segment) {
    return fmt::format("M{}L{}", point(segment.from), point(segment.to));
  };
  const auto ring = [&](const Polygon& corners) {
    std::string steps;
    for (const Vec2 corner : corners) steps.append(steps.empty() ? "M" : "L").append(point(corner));
    return steps + "Z";
  };

  std::string svg = opening(size.x, size.y, "The plan");
  for (const Surface& surface : scenario.surfaces) {
    std::string steps = ring(surface.region.outline);
    for (const Polygon& hole : surface.region.holes) steps += ring(hole);
    svg += path("floor", steps);
  }
  std::vector<Wall> walls = all_walls(scenario);
  walls.resize(std::min(walls.size(), most_walls));
  std::string steps;
  for (const Wall& wall : walls) steps += wall.visible ? line(wall.segment) : "";
  svg += path("wall", std::exchange(steps, ""));
  for (const Door& door : scenario.doors) steps += door.leaf ? line(door.segment) : "";
  svg += path("door", steps);
  return svg +
         label({size.x / 2, size.y - 8}, "middle",
               fmt::format("{:.3g} m × {:.3g} m", scenario.bounds().size().x, scenario.bounds().size().y)) +
         "</svg>\n";
}

}  // namespace throng::study
