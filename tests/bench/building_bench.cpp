#include <fmt/core.h>

#include "base/program.h"
#include "bench/measure.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::bench {
namespace {

using namespace drawing;

constexpr int warm_up = 100;

// JuPedSim refuses bodies that start within 0.4 m of each other.
Scenario square_room(const std::string& model) {
  return test::scenario_of(
      room("room", {0, 0}, {100, 100}) + door("exit", {100, 48}, {100, 52}) +
          people(10'000, {0.5, 0.5}, {99, 99.5}, "desired_speed='uniform(1, 1.4)' radius='0.21'"),
      {.model = model, .dt = 0.01});
}

/// Ten corridors with forty offices each, off one spine, and a pillar in every office.
std::string office_floor() {
  std::string elements = room("spine", {0, 0}, {4, 100}) + door("exit", {0, 48}, {0, 52});
  for (int row = 0; row < 10; ++row) {
    const double y = 10.0 * row;
    elements += room(fmt::format("c{}", row), {4, y + 4}, {100, y + 6}) +
                door(fmt::format("c{}", row), {4, y + 4}, {4, y + 6});
    for (int office = 0; office < 40; ++office) {
      const Vec2 corner{4 + 4.8 * (office % 20), office < 20 ? y : y + 6};
      const double side = office < 20 ? y + 4 : y + 6;
      const std::string id = fmt::format("{}.{}", row, office);
      elements += surface(id, rectangle(corner, corner + Vec2{4.8, 4}), "",
                          rectangle(corner + Vec2{2, 1.8}, corner + Vec2{2.4, 2.2})) +
                  door(id, {corner.x + 1, side}, {corner.x + 2, side});
    }
  }
  return elements + people(5000, {0, 0}, {100, 100});
}

double seconds_to_first_step(const std::string& elements) {
  const Clock::time_point began = Clock::now();
  test::simulation_of(elements, {.model = "collision-free-speed"})->step();
  return seconds_since(began);
}

}  // namespace

void buildings(const std::string& peer) {
  print_result("buildings: 10,000 people at 1 per m2 leave a square room, one thread\n");
  for (const std::string model : {"anticipation-velocity", "collision-free-speed", "gcfm", "gompertz"}) {
    const Scenario scenario = square_room(model);
    std::uint64_t hash = 0;
    std::vector<Measurement> measurements = {
        [&] { return step_rate(scenario, Kernel::Tuned, 1, warm_up, 100, hash); }};
    if (!peer.empty() && (model == "collision-free-speed" || model == "gcfm"))
      measurements.emplace_back([&] { return peer_rate(peer, scenario, warm_up, 30); });
    const std::vector<double> rates = side_by_side(measurements);
    report(model, millions(rates[0]));
    if (rates.size() > 1)
      report("  JuPedSim", fmt::format("{}: {:.1f} x", millions(rates[1]), rates[0] / rates[1]));
  }
  const std::string building = office_floor();
  report("100 x 100 m, 400 rooms, 5,000 people: ready in",
         fmt::format("{:.2f} s", side_by_side({[&] { return seconds_to_first_step(building); }})[0]));
}

}  // namespace throng::bench
