// Real experiments. Each model has its own defaults, and only the default model is held to a margin.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/containers.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "validation/drawing.h"
#include "validation/measured.h"
#include "validation/setups.h"
#include "validation/trial.h"
#include "validation/validation.h"

namespace throng::validation {
namespace {

using analysis::Mean;
using analysis::Sample;
using html::Chart;

/// What the runs of some set-ups showed.
struct Observed {
  Mean flow;
  Mean exit_flow;
  std::vector<Sample> samples;  // ten a second, over the middle 80 % of the people
  int runs = 0;
  int stuck = 0;

  Observed(const std::string& model, const std::vector<Setup>& setups) {
    const int seeds = setups.size() > 1 ? 3 : 6;
    for (const Setup& setup : setups) {
      for (int seed = 1; seed <= seeds; ++seed) add(Trial(model, setup, seed), setup.people);
    }
  }

  void add(const Trial& trial, double people) {
    const Outcome outcome = trial.measure([&](const analysis::Reading& reading) {
      const double share = static_cast<double>(reading.lines[0].count) / people;
      if (share > 0.1 && share < 0.9) samples.push_back(reading.areas[0].voronoi.value());
    });
    ++runs;
    if (!outcome.evacuation_time) ++stuck;
    flow.add(outcome.measured.lines[0].flow().value_or(0));
    exit_flow.add(outcome.doors[0].flow().value_or(0));
  }

  double mean(double Sample::*quantity) const {
    Mean all;
    for (const Sample sample : samples) all.add(sample.*quantity);
    return all.value_or(NAN);
  }

  std::string stuck_text() const {
    return stuck == 0 ? "" : fmt::format("; {} of {} runs did not empty", stuck, runs);
  }
};

Finding held(const std::string& model, bool holds, std::string text, std::vector<Vec2> curve = {}) {
  return {model != default_model ? Verdict::Reported
          : holds                ? Verdict::Pass
                                 : Verdict::Fail,
          std::move(text), std::move(curve)};
}

std::string flow_text(double flow, double truth) {
  return fmt::format("{:.2f} /s ({:+.0f} %)", flow, 100 * (flow / truth - 1));
}

Finding flow_through(const std::string& model, const Setup& setup, measured::Run truth) {
  const Observed seen(model, {setup});
  const double flow = seen.flow.value_or(0);
  return held(model, seen.stuck == 0 && std::abs(flow / truth.flow - 1) <= 0.1,
              flow_text(flow, truth.flow) + seen.stuck_text());
}

// The inflow is given, so a model shows itself in the density and the speed.
Finding stream_through(const std::string& model, const Setup& setup, measured::Run truth) {
  const Observed seen(model, {setup});
  const double density = seen.mean(&Sample::density);
  const double speed = seen.mean(&Sample::speed);
  const double flow = seen.flow.value_or(0);
  Finding finding =
      held(model, seen.stuck == 0 && flow > 0.9 * truth.flow,
           fmt::format("{}, {:.2f} /m2 ({:+.2f}), {:.2f} m/s ({:+.2f}){}", flow_text(flow, truth.flow),
                       density, density - truth.density, speed, speed - truth.speed, seen.stuck_text()));
  finding.curve = {{density, speed}};
  return finding;
}

double interpolated(const std::vector<Vec2>& curve, double x) {
  const auto after =
      std::clamp(std::ranges::lower_bound(curve, x, {}, &Vec2::x), curve.begin() + 1, curve.end() - 1);
  return std::lerp((after - 1)->y, after->y, (x - (after - 1)->x) / (after->x - (after - 1)->x));
}

Finding flow_by_width(const std::string& model, const std::vector<Setup>& setups,
                      Mean Observed::*counted_flow) {
  Finding finding{Verdict::Reported};
  int stuck = 0;
  for (const Setup& setup : setups) {
    const Observed seen(model, {setup});
    finding.curve.push_back({bottleneck_widths[finding.curve.size()], (seen.*counted_flow).value_or(0)});
    stuck += seen.stuck;
  }
  Mean bias;
  Mean error;
  for (const measured::Flows& series : measured::bottleneck_flows()) {
    for (const auto [width, flow] : series) {
      if (width < bottleneck_widths.front()) continue;
      bias.add(100 * (interpolated(finding.curve, width) / flow - 1));
      error.add(100 * std::abs(interpolated(finding.curve, width) / flow - 1));
    }
  }
  finding.measured = fmt::format("{:.0f} % off on average, with a bias of {:+.0f} %{}", error.value_or(NAN),
                                 bias.value_or(NAN),
                                 stuck > 0 ? fmt::format("; {} did not empty", counted(stuck, "run")) : "");
  return finding;
}

// In the experiments' bins, of which a model must have been in each for three seconds.
Finding speed_by_density(const std::string& model, const std::vector<Setup>& setups,
                         const measured::Diagram& truth) {
  constexpr Range judged_densities{0.5, 3};
  const Observed seen(model, setups);
  const auto bin_of = [](double density) { return static_cast<int>(density / 0.25); };
  std::map<int, std::pair<Mean, Mean>> bins;
  for (const auto [density, speed] : seen.samples) {
    bins[bin_of(density)].first.add(density);
    bins[bin_of(density)].second.add(speed);
  }
  std::erase_if(bins,
                [&](const auto& bin) { return bin.second.first.count < 30 || bin.first > bin_of(4.5); });
  std::vector<Vec2> curve;
  curve.reserve(bins.size());
  for (const auto& [index, means] : bins)
    curve.push_back({means.first.value_or(0), means.second.value_or(0)});

  Vec2 worst;
  Mean error;
  std::size_t unreached = 0;
  for (const measured::Bin& bin : truth) {
    if (!judged_densities.contains(bin.density)) continue;
    const auto found = bins.find(bin_of(bin.density));
    unreached += found == bins.end() ? 1 : 0;
    if (found == bins.end()) continue;
    const double off = found->second.second.value_or(0) - bin.speed;
    error.add(std::abs(off));
    if (std::abs(off) > std::abs(worst.y)) worst = {bin.density, off};
  }
  return held(model, std::abs(worst.y) <= 0.15 && unreached == 0 && seen.stuck == 0,
              fmt::format("{:.2f} m/s off on average, at worst {:+.2f} at {:.1f} /m2{}{}",
                          error.value_or(NAN), worst.y, worst.x,
                          unreached > 0 ? fmt::format("; {} not reached", counted(unreached, "bin")) : "",
                          seen.stuck_text()),
              curve);
}

Finding dense_counterflow(const std::string& model) {
  Finding finding = speed_by_density(model, counterflows(), measured::counterflow());
  finding.verdict = Verdict::Reported;
  return finding;
}

// Both have the same speed and mirror each other, so nothing but the model can break the tie.
Finding meetings(const std::string& model, const std::vector<std::string>& scenes) {
  double longest = 0;
  std::size_t stuck = 0;
  for (const std::string& scene : scenes) {
    const std::optional<double> time = Trial(model, Setup{"meeting", 2, scene}, 1, 30).run().evacuation_time;
    longest = std::max(longest, time.value_or(0));
    stuck += time ? 0 : 1;
  }
  return held(model, stuck == 0,
              stuck > 0 ? fmt::format("stuck in {} of {}", stuck, scenes.size())
                        : fmt::format("through after {:.1f} s at most", longest));
}

std::string walker(Vec2 from, std::string_view to) {
  return drawing::people(1, from, from, "desired_speed='1.3'", to);
}

std::string two_ends(const Polygon& outline) {
  using namespace drawing;
  const Box box = bounds_of(outline);
  return surface("floor", outline) + door("west", box.min, {box.min.x, box.max.y}) +
         door("east", {box.max.x, box.min.y}, box.max) + outside("west", {box.min.x - 1, 0}) +
         outside("east", {box.max.x + 1, 0});
}

Finding head_on(const std::string& model) {
  std::vector<std::string> scenes;
  for (const double width : {0.8, 1.0, 2.0, 10.0})
    scenes.push_back(two_ends(drawing::rectangle({-5, -width / 2}, {5, width / 2})) +
                     walker({-4, 0}, "east") + walker({4, 0}, "west"));
  return meetings(model, scenes);
}

Finding at_a_door(const std::string& model) {
  std::vector<std::string> scenes;
  for (const double width : {0.5, 0.6, 0.7, 0.8, 1.0}) {
    const double y = width / 2;
    const std::string rooms = two_ends({{-5, -2},
                                        {-0.1, -2},
                                        {-0.1, -y},
                                        {0.1, -y},
                                        {0.1, -2},
                                        {5, -2},
                                        {5, 2},
                                        {0.1, 2},
                                        {0.1, y},
                                        {-0.1, y},
                                        {-0.1, 2},
                                        {-5, 2}});
    append(scenes, {rooms + walker({-4, 0}, "east") + walker({4, 0}, "west"),
                    rooms + walker({-3, 1}, "east") + walker({-3, -1}, "east"),
                    rooms + walker({-1, 1.5}, "east") + walker({-1, -1.5}, "east")});
  }
  return meetings(model, scenes);
}

Chart chart_of(const measured::Diagram& diagram) {
  Chart::Series series{"measured", Chart::Series::Dots, Chart::ink};
  for (const measured::Bin& bin : diagram) {
    series.points.push_back({bin.density, bin.speed});
    series.errors.push_back(bin.deviation);
  }
  return {"density, /m²", "speed, m/s", {series}, {}, true};
}

Chart chart_of(measured::Run run) {
  return chart_of({{run.density, run.speed, run.speed_deviation}});
}

Chart chart_of_flows() {
  Chart::Series all{"measured", Chart::Series::Dots, Chart::ink};
  for (const measured::Flows& series : measured::bottleneck_flows()) append(all.points, series);
  return {"width, m", "flow, people/s", {all}, {}, true};
}

}  // namespace

std::vector<Case> experiment_cases() {
  using Model = const std::string&;
  constexpr const char* hermes = "Hermes 2009; Zhang, Klingsch, Schadschneider and Seyfried (2011)";
  constexpr const char* ours = "a demand of our own";
  // clang-format off
  return {
    {"E1", "Bottleneck of 0.5 m (calibration)", "1.148 /s within 10 %", "Wuppertal 2018, doi:10.34735/ped.2018.1", true,
     [](Model model) { return flow_through(model, narrow_bottleneck(), measured::narrow_bottleneck); }},
    {"E2", "Bottleneck of 3 m (calibration)", "6.649 /s within 10 %",
     "Hermes 2009; Liao, Seyfried, Zhang, Boltes, Zheng and Zhao (2014)", false,
     [](Model model) { return flow_through(model, wide_bottleneck(), measured::wide_bottleneck); }},
    {"E3", "Corridor of 1.8 m (calibration)",
     "the speed within 0.15 m/s from 0.5 to 3 /m2; its own deviation is 0.03 to 0.18 m/s", hermes, false,
     [](Model model) { return speed_by_density(model, corridors(1.8), measured::narrow_corridor()); },
     [] { return chart_of(measured::narrow_corridor()); }},
    {"E4", "Corridor of 3 m", "the speed within 0.15 m/s from 0.5 to 3 /m2; its own deviation is 0.07 to 0.18 m/s",
     hermes, false, [](Model model) { return speed_by_density(model, corridors(3), measured::wide_corridor()); },
     [] { return chart_of(measured::wide_corridor()); }},
    {"E5", "Bottlenecks of 0.5 to 5 m", "reported; the seven series give 1.85 to 2.36 /(m s), some 12 % either way",
     "the tables that JuPedSim 0.8.4 is validated against", false,
     [](Model model) { return flow_by_width(model, bottlenecks(), &Observed::flow); }, chart_of_flows},
    {"E6", "Counterflow in 4.1 m", "no gridlock, and 90 % of 3.935 /s; measured were 0.97 ± 0.19 /m2 and 1.05 ± 0.06 m/s",
     "BaSiGo 2013", false, [](Model model) { return stream_through(model, measured_counterflow(), measured::counterflow_run); },
     [] { return chart_of(measured::counterflow_run); }},
    {"E7", "Counterflow in 3.6 m, up to 6 /s", "reported; the speed's own deviation is 0.03 to 0.14 m/s",
     "Hermes 2009, as tabled for JuPedSim 0.8.4", false, dense_counterflow, [] { return chart_of(measured::counterflow()); }},
    {"E8", "Corner of 3 m", "no gridlock, and 90 % of 2.981 /s; measured were 0.90 ± 0.21 /m2 and 1.16 ± 0.12 m/s",
     "Pedestrian Dynamics Data Archive, as in PedPy's tests", false,
     [](Model model) { return stream_through(model, corner(), measured::corner); }, [] { return chart_of(measured::corner); }},
    {"E9", "T-junction of 2.4 m", "no gridlock, and 90 % of 2.354 /s; measured were 0.72 ± 0.17 /m2 and 1.31 ± 0.09 m/s",
     hermes, false, [](Model model) { return stream_through(model, t_junction(), measured::t_junction); },
     [] { return chart_of(measured::t_junction); }},
    {"E10", "Two exactly head-on, in 0.8 to 10 m", "both are through within 30 s", ours, true, head_on},
    {"E11", "Two at a door of 0.5 to 1 m", "from one side or from both, they are through within 30 s", ours, true, at_a_door},
    {"E12", "Exits of 0.5 to 5 m, where people leave the scene", "reported; they should pass as many as E5's bottlenecks",
     "the same tables", false, [](Model model) { return flow_by_width(model, exit_doors(), &Observed::exit_flow); },
     chart_of_flows},
  };
  // clang-format on
}

}  // namespace throng::validation
