#include <fmt/core.h>

#include "base/program.h"
#include "bench/measure.h"
#include "support/simulations.h"

namespace throng::bench {
namespace {

constexpr int warm_up = 10;

// At this time step libpedsim's agents walk at about the speed of ours.
Scenario corridor(int agents) {
  const double half = std::sqrt(agents / 0.1) / 2;
  std::string walls;
  for (const double y : {-half, half})
    walls += fmt::format(R"(<obstacle x1="{0}" y1="{2}" x2="{1}" y2="{2}"/>)", -2 * half, 2 * half, y);
  return test::scenario_of(test::counterflow(agents, 0.1) + walls, {.dt = 0.4});
}

}  // namespace

void pedsim(const std::string& peer) {
  print_result("pedsim: counterflow at 0.1 people per m2\n");
  const Scenario small = corridor(10'000);
  const Scenario medium = corridor(100'000);
  const Scenario large = corridor(1'000'000);
  std::array<std::uint64_t, 4> hashes{};
  std::vector<Measurement> measurements = {
      [&] { return step_rate(small, Kernel::Tuned, 2, warm_up, 50, hashes[0]); },
      [&] { return step_rate(small, Kernel::Tuned, 1, warm_up, 50, hashes[0]); },
      [&] { return step_rate(small, Kernel::Reference, 1, warm_up, 5, hashes[1]); },
      [&] { return step_rate(medium, Kernel::Tuned, 2, warm_up, 10, hashes[2]); },
      [&] { return step_rate(large, Kernel::Tuned, 2, warm_up, 5, hashes[3]); },
  };
  if (!peer.empty()) measurements.emplace_back([&] { return peer_rate(peer, small, warm_up, 5); });
  const std::vector<double> rates = side_by_side(measurements);

  report("10,000 agents, two threads", millions(rates[0]));
  report("10,000 agents, one thread", millions(rates[1]));
  report("10,000 agents, reference kernel, one thread", millions(rates[2]));
  report("time for an agent-step, 100,000 against 10,000", fmt::format("{:.2f} x", rates[0] / rates[3]));
  report("time for an agent-step, 1,000,000 against 10,000", fmt::format("{:.2f} x", rates[0] / rates[4]));
  report("memory at 1,000,000 agents", fmt::format("{:.0f} bytes each", bytes_per_agent(large)));
  if (peer.empty()) return;
  report("10,000 agents, libpedsim", millions(rates[5]));
  report("two threads against libpedsim", fmt::format("{:.0f} x", rates[0] / rates[5]));
}

}  // namespace throng::bench
