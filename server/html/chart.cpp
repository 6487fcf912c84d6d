#include "html/chart.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "html/svg.h"

namespace throng::html {
namespace {

constexpr std::array<std::string_view, 3> kind_styles = {"curve", "dots", "cloud"};

std::string style_of(std::string_view kind, const Chart::Series& series) {
  return fmt::format("{} c{}", kind, series.colour % 8);
}

struct Legend {
  std::string svg;
  std::size_t rows = 0;
};

Legend legend_of(const std::vector<Chart::Series>& all) {
  constexpr double left = 68;
  constexpr double right = 462;
  Legend legend;
  double x = right;
  for (const Chart::Series& series : all) {
    if (series.name.empty() || legend.rows > 6) continue;
    const std::string_view name = shorten(series.name, 50);
    const double width = 30 + 6.4 * static_cast<double>(name.size());
    if (x + width > right) {
      ++legend.rows;
      x = left;
    }
    const double y = 18 * static_cast<double>(legend.rows) - 6;
    const bool curve = series.kind == Chart::Series::Curve;
    legend.svg += path(style_of(curve ? "curve" : "dots", series),
                       fmt::format("M{} {}h{}", curve ? x : x + 6, y, curve ? 12 : 0));
    legend.svg += label({x + 17, y + 4}, "start", name);
    x += width;
  }
  return legend;
}

double error_of(const Chart::Series& series, std::size_t index) {
  return index < series.errors.size() && std::isfinite(series.errors[index]) ? series.errors[index] : 0;
}

}  // namespace

std::string Chart::svg() const {
  std::vector<double> xs(x_from_zero ? 1 : 0);
  std::vector<double> ys(1);
  for (const Series& one : series) {
    for (std::size_t i = 0; i < one.points.size(); ++i) {
      if (!is_finite(one.points[i])) continue;
      xs.push_back(one.points[i].x);
      ys.insert(ys.end(), {one.points[i].y, one.points[i].y + error_of(one, i)});
    }
  }
  const PlotAxis x_axis(xs);
  const PlotAxis y_axis(ys);
  const auto place = [&](Vec2 point) {
    return Vec2{x_axis.place(point.x), std::max(0.0, y_axis.place(point.y))};
  };

  const Legend legend = legend_of(series);
  const PlotFrame frame(false, legend.rows);
  std::string text = frame.opening(x_label, x_axis.ticks(), y_label, y_axis.ticks()) + legend.svg;
  for (const Range band : bands) {
    const double from = x_axis.place(band.min);
    const double to = x_axis.place(band.max);
    text += path("band", frame.line({{from, 0}, {to, 0}, {to, 1}, {from, 1}}));
  }
  for (const Series& one : series) {
    std::vector<Vec2> places;
    std::string bars;
    for (std::size_t i = 0; i < one.points.size(); ++i) {
      if (!is_finite(one.points[i])) continue;
      places.push_back(place(one.points[i]));
      if (const Vec2 error{0, error_of(one, i)}; error.y > 0)
        bars += frame.line({place(one.points[i] - error), place(one.points[i] + error)});
    }
    text += path(style_of("bars", one), bars);
    text += path(style_of(kind_styles[one.kind], one),
                 one.kind == Series::Curve ? frame.line(places) : frame.marks(places, "h0"));
  }
  return text + "</svg>\n";
}

}  // namespace throng::html
