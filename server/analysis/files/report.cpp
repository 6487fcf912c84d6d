#include "analysis/files/report.h"

#include <fmt/core.h>

#include "base/text.h"
#include "base/version.h"
#include "html/chart.h"
#include "html/heat_map.h"
#include "html/page.h"

namespace throng::analysis {
namespace {

using html::Chart;
using html::element;
using html::term;

constexpr std::size_t most_gauges = 24;  // of each kind, in pictures

/// At most some thousand points, spread evenly over the items.
template <class Item, class ToPoint>
std::vector<Vec2> points_of(const DiskArray<Item>& items, const ToPoint& to_point) {
  std::vector<Vec2> points;
  for (std::size_t i = 0; i < items.size(); i += 1 + items.size() / 3000)
    points.push_back(to_point(items[i], i));
  return points;
}

Vec2 in_diagram(Sample sample) {
  return sample.density > 0 ? Vec2{sample.density, sample.speed} : Vec2{NAN, NAN};
}

template <class Items>
std::string table_of(const Items& items, const std::vector<std::string>& headings) {
  html::Table table = {headings};
  for (const auto& item : items) {
    std::vector<std::string>& row = table.emplace_back(1, item.name);
    for (const auto& [key, value] : item.numbers())
      row.push_back(value ? fmt::format("{:.{}f}", *value, key == "count" ? 0 : 2) : "-");
  }
  return html::table(table);
}

Range times_of(const Record& record, std::size_t area, Stretch stretch) {
  const Series& series = record.areas[area].steady.series();
  return {record.time_of(series[stretch.first].frame), record.time_of(series[stretch.last].frame)};
}

class Report {
 public:
  Report(const Record& record, Floors& floors)
      : record_(record),
        setup_(record.setup),
        floors_(floors),
        per_area_(setup_.one_dimensional ? "/m" : "/m²") {}

  std::string lines() const {
    if (record_.lines.empty()) return "";
    Chart counts{"time, s", "people who have crossed"};
    Chart flows{"time, s", "flow, people/s"};
    for (std::size_t i = 0; i < std::min(record_.lines.size(), most_gauges); ++i) {
      const DiskArray<Crossing>& crossings = record_.lines[i].crossings;
      const std::string& name = record_.totals.lines[i].name;
      std::vector<Vec2> curve = points_of(crossings, [&](const Crossing& one, std::size_t before) {
        return Vec2{record_.time_of(one.frame), static_cast<double>(before + 1)};
      });
      curve.insert(curve.begin(),
                   {{record_.time_of(record_.frames.front()), 0}, {curve.empty() ? NAN : curve[0].x, 0}});
      curve.push_back({record_.time_of(record_.frames.back()), static_cast<double>(crossings.size())});
      counts.series.push_back({name, Chart::Series::Curve, i, curve});

      DiskArray<Vec2> steps;
      record_.for_each_flow(i, [&](const FlowInterval& one) {
        for (const std::int64_t frame : {one.first_frame, one.last_frame})
          steps.push_back({record_.time_of(frame), one.flow});
      });
      flows.series.push_back(
          {name, Chart::Series::Curve, i, points_of(steps, [](Vec2 point, std::size_t) { return point; })});
    }
    return element("h2", "Lines") + element("p", "Method A. Each person counts once, in either direction.") +
           table_of(record_.totals.lines, {"line", "count", "first, s", "last, s", "flow, /s",
                                           "specific flow, /(m s)", "speed, m/s"}) +
           html::figures({counts.svg(), flows.svg()});
  }

  std::string areas() const {
    if (record_.areas.empty()) return "";
    std::string text = element("h2", "Areas") +
                       element("p", "Means over the frames in which someone is inside.") +
                       table_of(record_.totals.areas,
                                {"area", "Voronoi density, " + per_area_, "Voronoi speed, m/s",
                                 "peak density, " + per_area_, "classic density, /m²", "classic speed, m/s"});
    for (std::size_t i = 0; i < std::min(record_.areas.size(), most_gauges); ++i) {
      text += element("h2", "Area " + record_.totals.areas[i].name) + steady_states(i);
      text +=
          html::figures({over_time(i, &Sample::density, "density, " + per_area_),
                         over_time(i, &Sample::speed, "speed, m/s"), diagram(i, false), diagram(i, true)});
    }
    return text;
  }

  std::string profiles() const {
    std::vector<std::string> pictures;
    for (const auto& [profile, frames] : record_.profiles) {
      if (frames == 0) continue;
      pictures.push_back(heat_map(profile, &Sample::density, "Density, /m²"));
      pictures.push_back(heat_map(profile, &Sample::speed, "Speed, m/s"));
    }
    if (pictures.empty()) return "";
    return element("h2", "Profiles") +
           element("p", fmt::format(
                            "Method D in each square, as the mean of {}. The dashes are the lines and areas.",
                            setup_.profiles->every_frame ? "the frames" : "one frame each second")) +
           html::figures(pictures);
  }

  std::string method(const std::string& recording) const {
    const SpeedRule& speed = setup_.speed;
    const double cut_off = setup_.cut_off;
    return element("h2", "Method") + "<div class=\"card\"><dl>\n" + term("Recording", recording) +
           term("Rules", rules_names()[static_cast<std::size_t>(setup_.rules)]) +
           term("Speed",
                fmt::format("From {} before to as many after{}", counted(speed.frames, "frame"),
                            speed.direction
                                ? fmt::format(", along {:.4g}°",
                                              degrees(std::atan2(speed.direction->y, speed.direction->x)))
                                : "")) +
           term("Cut-off", cut_off < infinity
                               ? fmt::format("{} m, with {} corners", cut_off, setup_.cut_off_corners)
                               : "") +
           term("Throng", version_and_commit()) + "</dl></div>\n";
  }

 private:
  std::string steady_states(std::size_t area) const {
    if (!setup_.areas[area].voronoi) return "";
    html::Table table = {{"steady from, s", "to, s", "density, " + per_area_, "deviation", "speed, m/s",
                          "deviation", "reference, s"}};
    for (const auto& [stretch, reference, density, speed] : record_.areas[area].steady.states()) {
      const Range times = times_of(record_, area, stretch);
      const Range usual = times_of(record_, area, reference);
      std::vector<std::string>& row = table.emplace_back();
      for (const double value :
           {times.min, times.max, density.mean, density.deviation, speed.mean, speed.deviation})
        row.push_back(fmt::format("{:.2f}", value));
      row.push_back(fmt::format("{:.1f} to {:.1f}", usual.min, usual.max));
    }
    return table.size() == 1 ? element("p", "No steady state was found.")
                             : element("p", "Steady states are shaded.") + html::table(table);
  }

  std::string over_time(std::size_t area, double Sample::*quantity, const std::string& label) const {
    Chart chart{"time, s", label};
    const auto add = [&](const char* name, std::size_t colour, auto sample_of) {
      chart.series.push_back(
          {name, Chart::Series::Curve, colour,
           points_of(record_.areas[area].moments, [&](const Record::Moment& one, std::size_t) {
             return Vec2{record_.time_of(one.frame), sample_of(one).*quantity};
           })});
    };
    add("classic (C)", 1, [](const Record::Moment& one) {
      return Sample{one.classic.density, one.people > 0 ? one.classic.speed : NAN};
    });
    if (setup_.areas[area].voronoi)
      add("Voronoi (D)", 0, [](const Record::Moment& one) { return one.voronoi.value_or(Sample{NAN, NAN}); });
    for (const SteadyStates::State& state : record_.areas[area].steady.states())
      chart.bands.push_back(times_of(record_, area, state.stretch));
    return chart.svg();
  }

  // The fundamental diagram.
  std::string diagram(std::size_t index, bool of_flow) const {
    const Record::Area& area = record_.areas[index];
    Chart chart{.x_label = "density, " + per_area_, .x_from_zero = true};
    chart.y_label = !of_flow ? "speed, m/s" : setup_.one_dimensional ? "flow, /s" : "specific flow, /(m s)";
    const auto add = [&](const char* name, std::size_t colour, const auto& items, auto sample_of) {
      if (items.empty()) return;
      chart.series.push_back(
          {name, Chart::Series::Cloud, colour, points_of(items, [&](const auto& item, std::size_t) {
             const Vec2 point = in_diagram(sample_of(item));
             return of_flow ? Vec2{point.x, point.x * point.y} : point;
           })});
    };
    add("individuals (D)", Chart::grey, area.individuals, [](Sample sample) { return sample; });
    if (!setup_.one_dimensional) {
      add("classic (C)", 1, area.moments, [](const Record::Moment& one) { return one.classic; });
      add("passages (B)", 3, area.passages, [](const Passage& one) { return one.sample; });
    }
    add("Voronoi (D)", 0, area.steady.series(), [](const SeriesRow& row) { return row.sample; });
    return chart.svg();
  }

  std::string heat_map(const Profile& profile, double Sample::*quantity, std::string title) const {
    const Storeys& storeys = floors_.storeys();
    if (storeys.count() > 1) title += fmt::format(", floor {}", profile.storey);
    html::HeatMap map{title, profile.top_left, profile.square, profile.columns};
    for (const Sample sample : profile.samples)
      map.values.push_back(sample.density > 0 ? sample.*quantity : NAN);

    const html::PlanFrame frame(floors_.area(profile.storey).bounds(), html::HeatMap::legend_height);
    const auto shown = [&](std::uint32_t surface) {
      return surface == no_surface || storeys.of_surface(surface) == profile.storey;
    };
    std::string gauges;
    const auto add = [&](const auto& all) {
      for (const auto& one : all)
        gauges += one.level.storey == profile.storey ? frame.ring(one.gauge.corners) : "";
    };
    add(setup_.lines);
    add(setup_.areas);
    return frame.opening(title) + frame.floors(floors_.layout(), shown) + map.svg(frame) +
           frame.walls(floors_.layout(), shown) + html::path("gauge", gauges) + "</svg>\n";
  }

  const Record& record_;
  const Setup& setup_;
  Floors& floors_;
  std::string per_area_;
};

}  // namespace

void write_report(const std::string& path, const std::string& recording, const Record& record,
                  Floors& floors) {
  const Report report(record, floors);
  html::Page page(path, floors.layout().name);
  page.write(element(
      "p",
      fmt::format("{} at {} a second, from {:.1f} to {:.1f} s.", counted(record.frames.size(), "frame"),
                  record.fps, record.time_of(record.frames.front()), record.time_of(record.frames.back()))));
  page.write(html::warnings(record.warnings));
  page.write(report.lines() + report.areas() + report.profiles() + report.method(recording));
  page.commit();
}

std::string steady_states_text(const Record& record) {
  std::string text;
  for (std::size_t i = 0; i < record.areas.size(); ++i) {
    const std::string name = one_line(shorten(record.totals.areas[i].name, 22));
    const std::vector<SteadyStates::State>& states = record.areas[i].steady.states();
    if (record.setup.areas[i].voronoi && states.empty())
      text += fmt::format("  {:<24}{:>14}\n", name, "none");
    for (const SteadyStates::State& state : states) {
      const Range times = times_of(record, i, state.stretch);
      text += fmt::format("  {:<24}{:>14.2f}{:>14.2f}{:>14.2f}{:>14.2f}\n", name, state.density.mean,
                          state.speed.mean, times.min, times.max);
    }
  }
  return text.empty()
             ? ""
             : fmt::format("\n  {:<24}{:>14}{:>14}{:>14}{:>14}\n{}", "STEADY STATE",
                           "VORONOI " + record.totals.voronoi_unit, "SPEED m/s", "FROM/s", "TO/s", text);
}

}  // namespace throng::analysis
