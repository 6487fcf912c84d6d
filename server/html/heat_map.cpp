#include "html/heat_map.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace throng::html {
namespace {

constexpr std::size_t shades = 24;

// From pale yellow over green to dark blue, so that it also reads in grey.
std::string squares_in(std::size_t shade, const std::string& steps) {
  constexpr std::array<Vec3, 5> stops = {
      {{250, 245, 200}, {160, 215, 165}, {65, 175, 185}, {40, 100, 170}, {35, 35, 105}}};
  const double along = (static_cast<double>(shade) + 0.5) / shades * (stops.size() - 1);
  const auto first = static_cast<std::size_t>(along);
  const auto channel = [&](double Vec3::*which) {
    return std::lround(std::lerp(stops[first].*which, stops[first + 1].*which, along - std::floor(along)));
  };
  return fmt::format(R"(<path class="squares" style="fill: #{:02x}{:02x}{:02x}" d="{}"/>)", channel(&Vec3::x),
                     channel(&Vec3::y), channel(&Vec3::z), steps);
}

std::string rectangle(Vec2 from, Vec2 to) {
  return fmt::format("M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}z", from.x, from.y, to.x, to.y, from.x);
}

// The least of two digits, such as 0.35 or 4.5, that holds all values.
double top_of(const std::vector<double>& values) {
  double highest = 0.01;
  for (const double value : values) highest = value > highest ? value : highest;
  const double step = std::pow(10, std::floor(std::log10(highest))) / 2;
  return step * std::ceil(highest / step);
}

}  // namespace

std::string HeatMap::svg(const PlanFrame& frame) const {
  const double top = top_of(values);
  const auto shade_at = [&](std::size_t row, std::size_t column) {
    const double value = values[row * columns + column];
    return std::isnan(value) ? shades
                             : static_cast<std::size_t>(std::clamp(value / top * shades, 0.0, shades - 1.0));
  };
  const auto corner = [&](std::size_t row, std::size_t column) {
    return frame.at(top_left +
                    Vec2{static_cast<double>(column) * square.x, -static_cast<double>(row) * square.y});
  };
  // Squares smaller than a pixel are sampled, and neighbours of one shade are joined.
  const std::size_t rows = values.size() / std::max<std::size_t>(columns, 1);
  const std::size_t stride = 1 + std::max(rows, columns) / 300;
  std::array<std::string, shades + 1> steps;
  for (std::size_t row = 0; row < rows; row += stride) {
    for (std::size_t first = 0, end = 0; first < columns; first = end) {
      while (end < columns && shade_at(row, end) == shade_at(row, first)) end += stride;
      steps[shade_at(row, first)] += rectangle(corner(row, first), corner(row + stride, end));
    }
  }

  constexpr Vec2 swatch{10, 10};
  const Vec2 bar{(frame.size().x - shades * swatch.x) / 2, frame.size().y - legend_height + 6};
  std::string text = label(bar + Vec2{-6, 9}, "end", "0") +
                     label(bar + Vec2{shades * swatch.x + 6, 9}, "start", fmt::format("{:.3g}", top)) +
                     label({frame.size().x / 2, frame.size().y - 8}, "title", title);
  for (std::size_t shade = 0; shade < shades; ++shade) {
    const Vec2 from = bar + Vec2{static_cast<double>(shade) * swatch.x, 0};
    text += squares_in(shade, steps[shade] + rectangle(from, from + swatch));
  }
  return text;
}

}  // namespace throng::html
