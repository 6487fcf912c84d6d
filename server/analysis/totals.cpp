#include "analysis/totals.h"

#include <fmt/core.h>

#include "base/state.h"
#include "base/text.h"

namespace throng::analysis {
namespace {

std::optional<double> when(bool known, double value) {
  return known ? std::optional(value) : std::nullopt;
}

std::optional<double> value_of(const Mean& mean) {
  return when(mean.count > 0, mean.value_or(0));
}

template <class Items>
std::string table_of(const Items& items, std::string_view title,
                     std::initializer_list<std::string> headings) {
  if (items.empty()) return "";
  std::string text = fmt::format("\n  {:<24}", title);
  for (const std::string& heading : headings) text += fmt::format("{:>14}", heading);
  for (const auto& item : items) {
    text += fmt::format("\n  {:<24}", one_line(shorten(item.name, 22)));
    for (const auto& [key, value] : item.numbers())
      text += value ? fmt::format("{:>14.{}f}", *value, key == "count" ? 0 : 2) : fmt::format("{:>14}", "-");
  }
  return text + "\n";
}

}  // namespace

std::optional<double> Totals::Line::flow() const {
  return when(last > first, static_cast<double>(count - 1) / (last - first));
}

Totals::Numbers Totals::Line::numbers() const {
  return {{"count", count},
          {"first", when(count > 0, first)},
          {"last", when(count > 0, last)},
          {"flow", flow()},
          {"specific_flow", when(last > first, flow().value_or(0) / width)},
          {"speed", value_of(speed)}};
}

Totals::Numbers Totals::Area::numbers() const {
  return {{"density", value_of(density)},
          {"speed", value_of(speed)},
          {"peak_density", when(density.count > 0, peak_density)},
          {"classic_density", value_of(classic_density)},
          {"classic_speed", value_of(classic_speed)}};
}

Totals::Totals(const Setup& setup) : voronoi_unit(setup.voronoi_unit()) {
  for (const LineSetup& line : setup.lines)
    lines.push_back(
        {setup.label_of(line.gauge, line.level), line.gauge.period, length(line.gauge.line().span())});
  for (const AreaSetup& area : setup.areas)
    areas.push_back({setup.label_of(area.gauge, area.level), area.gauge.period});
}

void Totals::add(const Reading& reading) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Line& line = lines[i];
    if (!line.period.contains(reading.time)) continue;
    for (const Crossing& crossing : reading.lines[i].crossings) {
      if (line.count++ == 0) line.first = reading.time;
      line.last = reading.time;
      line.speed.add(crossing.speed);
    }
  }
  for (std::size_t i = 0; i < areas.size(); ++i) {
    Area& area = areas[i];
    const AreaReading& now = reading.areas[i];
    if (!area.period.contains(reading.time) || now.people == 0) continue;
    area.classic_density.add(now.classic.density);
    area.classic_speed.add(now.classic.speed);
    if (!now.voronoi) continue;
    area.density.add(now.voronoi->density);
    area.speed.add(now.voronoi->speed);
    area.peak_density = std::max(area.peak_density, now.voronoi->density);
  }
}

void Totals::keep(const State& state) {
  const std::pair sizes(lines.size(), areas.size());
  state.keep_each("lines", lines,
                  [](Line& l) { return std::tie(l.count, l.first, l.last, l.speed.sum, l.speed.count); });
  state.keep_each("areas", areas, [](Area& a) {
    return std::tie(a.density.sum, a.density.count, a.speed.sum, a.speed.count, a.classic_density.sum,
                    a.classic_density.count, a.classic_speed.sum, a.classic_speed.count, a.peak_density);
  });
  State::require(sizes == std::pair(lines.size(), areas.size()));
}

Totals::Numbers Totals::numbers() const {
  Numbers all;
  const auto add_all = [&](std::string_view kind, const auto& items) {
    for (const auto& item : items) {
      for (const auto& [key, value] : item.numbers())
        all.emplace_back(fmt::format("{}.{}.{}", kind, item.name, key), value);
    }
  };
  add_all("line", lines);
  add_all("area", areas);
  return all;
}

std::string Totals::text() const {
  return table_of(lines, "LINE", {"COUNT", "FIRST/s", "LAST/s", "PEOPLE/s", "PEOPLE/(m s)", "SPEED m/s"}) +
         table_of(
             areas, "AREA",
             {"VORONOI " + voronoi_unit, "SPEED m/s", "PEAK " + voronoi_unit, "CLASSIC /m2", "SPEED m/s"});
}

}  // namespace throng::analysis
