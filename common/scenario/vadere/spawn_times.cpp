#include "scenario/vadere/spawn_times.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/containers.h"
#include "base/limits.h"
#include "base/text.h"

namespace throng::vadere {
namespace {

constexpr double instant = 1e-6;  // s; ends a stretch just before the next begins

// "AttributesPoissonDistribution", "PoissonDistribution" and "poisson" are one.
std::string kind_of(std::string_view type) {
  std::string kind = lower_case(last_part(type));
  if (kind.starts_with("attributes")) kind.erase(0, std::size("attributes") - 1);
  return kind.empty() ? "constant" : kind.substr(0, kind.find("distribution"));
}

std::string of_rate(double per_second) {
  return fmt::format("exponential({})", std::min(1 / per_second, limits::seconds));
}

/// Adds the part of the whole that lies in the stretch, with so many batches spread evenly over the stretch.
void add_evenly(Range stretch, double batches, Schedule whole, std::vector<Schedule>& schedules) {
  if (batches <= 0 || stretch.max <= stretch.min) return;
  whole.interval = std::max(1e-3, (stretch.max - stretch.min) / batches);
  whole.start =
      stretch.min + whole.interval * std::max(0.0, std::ceil((whole.start - stretch.min) / whole.interval));
  whole.end = std::min(whole.end, stretch.max - instant);
  if (whole.start <= whole.end) schedules.push_back(whole);
}

std::vector<Schedule> read_time_series(ObjectReader& member, const Schedule& whole) {
  std::vector<Schedule> schedules;
  const double length = member.number("intervalLength", 1, {1e-3, limits::times.max});
  double start = 0;
  for (const double batches : member.numbers("spawnsPerInterval", {0, 1e9})) {
    add_evenly({start, start + length}, batches, whole, schedules);
    start += length;
  }
  return schedules;
}

// The y values are the people at each event, who here come one by one at the same mean rate.
std::vector<Schedule> read_interpolation(ObjectReader& member, const Schedule& whole) {
  constexpr int pieces = 8;  // of each segment
  std::vector<Schedule> schedules;
  const double period = member.number("spawnFrequency", 1, {1e-3, limits::times.max});
  const std::vector<double> x = member.numbers("xValues", limits::times);
  const std::vector<double> y = member.numbers("yValues", {-1e9, 1e9});
  if (x.size() != y.size()) member.error("xValues and yValues differ in length");
  for (std::size_t i = 1; i < std::min(x.size(), y.size()); ++i) {
    const double length = (x[i] - x[i - 1]) / pieces;
    for (int piece = 0; piece < pieces; ++piece) {
      add_evenly({x[i - 1] + piece * length, x[i - 1] + (piece + 1) * length},
                 std::round(std::lerp(y[i - 1], y[i], (piece + 0.5) / pieces) * length / period), whole,
                 schedules);
    }
  }
  return schedules;
}

std::vector<Schedule> read_mixture(ObjectReader& member, const Schedule& whole) {
  std::vector<Schedule> schedules;
  const std::vector<double> switches = member.numbers("switchpoints", limits::times);
  std::size_t index = 0;
  member.objects("distributions", [&](ObjectReader& part) {
    Schedule stretch = whole;
    if (index > 0 && index <= switches.size()) stretch.start = std::max(whole.start, switches[index - 1]);
    if (index < switches.size()) stretch.end = std::min(whole.end, switches[index] - instant);
    ++index;
    const std::string type = part.text("type", part.text("interSpawnTimeDistribution"));
    const auto read = [&](ObjectReader& numbers) {
      append(schedules, read_schedules(numbers, type, stretch));
    };
    part.find("distributionParameters") ? part.object("distributionParameters", read) : read(part);
  });
  if (index != switches.size() + 1) member.error("there must be one switchpoint fewer than distributions");
  std::erase_if(schedules, [](const Schedule& stretch) { return stretch.start > stretch.end; });
  return schedules;
}

}  // namespace

std::string read_times(ObjectReader& member, std::string_view type) {
  const std::string kind = kind_of(type);
  if (kind == "constant") return format_number(member.number("updateFrequency", 1, limits::times));
  if (kind == "poisson") return of_rate(member.number("numberPedsPerSecond", 1, {0, 1000}));
  if (kind == "negativeexponential")
    return fmt::format("exponential({})", member.number("mean", 1, limits::times));
  if (kind == "normal")
    return fmt::format("normal({}, {})", member.number("mean", 1, limits::times),
                       member.number("sd", 0, limits::times));
  if (kind == "binomial")
    return fmt::format("binomial({}, {})", member.number("trials", 1, {0, 1e4}),
                       member.number("p", 1, {0, 1}));
  const std::vector<double> values = member.numbers("values", limits::times);
  if (kind == "empirical" && !values.empty()) return fmt::format("one_of({})", fmt::join(values, ", "));
  member.error(kind == "empirical" ? "this distribution has no values"
                                   : in_quotes(type) + " is no distribution that can stand here");
  member.skip();
  return "";
}

std::string times_from_list(std::string_view type, const std::vector<double>& numbers) {
  const std::string kind = kind_of(type);
  const double first = numbers.empty() ? 1 : numbers[0];
  if (kind == "constant") return format_number(first);
  if (kind == "poisson") return of_rate(first);
  if (kind == "exponential" || kind == "negativeexponential") return fmt::format("exponential({})", first);
  if (numbers.size() == 2 &&
      (kind == "normal" || kind == "binomial" || kind == "gamma" || kind == "uniformreal"))
    return fmt::format("{}({}, {})", kind == "uniformreal" ? "uniform" : kind, first, numbers[1]);
  throw InputError(fmt::format("{} with {} is no distribution that Throng knows", in_quotes(type),
                               counted(numbers.size(), "parameter")));
}

std::vector<Schedule> read_schedules(ObjectReader& member, std::string_view type, const Schedule& whole) {
  const std::string kind = kind_of(type);
  if (kind == "timeseries") return read_time_series(member, whole);
  if (kind == "linearinterpolation") return read_interpolation(member, whole);
  if (kind == "mixed") return read_mixture(member, whole);
  Schedule schedule = whole;
  if (kind == "singlespawn") {
    schedule.start = schedule.end = member.number("spawnTime", whole.start, limits::times);
  } else if (const std::string text = read_times(member, type); !text.empty() && whole.end > whole.start) {
    try {
      schedule.set_interval(text);
    } catch (const InputError& error) {
      member.error(fmt::format("the time between events: {}", error.what()));
    }
  }
  return {schedule};
}

}  // namespace throng::vadere
