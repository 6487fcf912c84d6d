#include "bench/measure.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "base/containers.h"
#include "base/program.h"
#include "scenario/native_format.h"
#include "support/programs.h"

namespace throng::bench {
namespace {

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

}  // namespace

Rounds::Rounds(const std::vector<Measurement>& measurements, int rounds) : samples_(measurements.size()) {
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < measurements.size(); ++i) samples_[i].push_back(measurements[i]());
  }
}

double Rounds::median(std::size_t measurement) const {
  return median_of(samples_[measurement]);
}

double Rounds::ratio(std::size_t of, std::size_t to) const {
  std::vector<double> ratios(samples_[of].size());
  std::ranges::transform(samples_[of], samples_[to], ratios.begin(), std::divides());
  return median_of(ratios);
}

std::vector<double> side_by_side(const std::vector<Measurement>& measurements, int rounds) {
  const Rounds taken(measurements, rounds);
  std::vector<double> medians(measurements.size());
  for (std::size_t i = 0; i < medians.size(); ++i) medians[i] = taken.median(i);
  return medians;
}

double rate_of_steps(Simulation& simulation, int steps) {
  const std::int64_t before = simulation.agent_steps();
  const Clock::time_point began = Clock::now();
  for (int step = 0; step < steps; ++step) simulation.step();
  return static_cast<double>(simulation.agent_steps() - before) / seconds_since(began);
}

double step_rate(const Scenario& scenario, Kernel kernel, int threads, int warm_up, int steps,
                 std::uint64_t& expected_hash) {
  const auto simulation = make_simulation(scenario, kernel, threads);
  while (simulation->steps() < warm_up) simulation->step();
  const double rate = rate_of_steps(*simulation, steps);

  if (expected_hash == 0) expected_hash = simulation->state_hash();
  if (simulation->state_hash() != expected_hash) throw RunError("two runs of one benchmark differ");
  return rate;
}

double peak_bytes(const std::vector<std::string>& arguments) {
  const test::Scratch scratch;
  test::Words words = {"time", "-f", "%M", "-o", scratch.path("peak"), test::build_path("bin/throng")};
  append(words, arguments);
  test::succeed(words);
  return 1024 * parse_number(test::read_file(scratch.path("peak")));
}

double bytes_per_agent(Scenario scenario) {
  const test::Scratch scratch;
  const auto peak = [&] {
    return peak_bytes(
        {"run", scratch.write("scenario.xml", write_native(scenario)), "--no-listen", "--duration", "1"});
  };
  const double full = peak();
  double agents = 0;
  for (Group& group : scenario.groups) agents += static_cast<double>(std::exchange(group.count, 1));
  return (full - peak()) / agents;
}

double peer_rate(const std::string& program, const Scenario& scenario, int warm_up, int steps) {
  std::string setup = fmt::format("run {} {} {}\n", scenario.time_step(), warm_up, steps);
  for (const auto& [from, to] : scenario.walls | std::views::transform(&Wall::segment)) {
    setup += fmt::format("wall {} {} {} {}\n", from.x, from.y, to.x, to.y);
  }
  for (const Surface& surface : scenario.surfaces) {
    setup += "model " + scenario.model + "\n";
    for (const Vec2 corner : surface.region.outline)
      setup += fmt::format("vertex {} {}\n", corner.x, corner.y);
  }
  for (const auto& [from, to] : scenario.doors | std::views::transform(&Door::segment))
    setup += fmt::format("exit {} {} {} {}\n", from.x, from.y, to.x, to.y);
  const auto simulation = make_simulation(scenario);
  const Crowd& crowd = simulation->crowd();
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    const Vec2 goal = simulation->itineraries().goal_of(person).point;
    setup += fmt::format("agent {} {} {} {} {} {}\n", crowd.position[slot].x, crowd.position[slot].y,
                         person.desired_speed, person.radius, goal.x, goal.y);
  }
  const test::Scratch scratch;
  return parse_number(test::succeed({program, scratch.write("setup.txt", setup)}));
}

double seconds_of(FunctionRef<void()> act) {
  const Clock::time_point began = Clock::now();
  act();
  return seconds_since(began);
}

std::string millions(double rate) {
  return fmt::format("{:.3g} M agent-steps/s", rate / 1e6);
}

void report(const std::string& what, const std::string& figure) {
  print_result(fmt::format("  {:<52}{}\n", what, figure));
}

}  // namespace throng::bench
