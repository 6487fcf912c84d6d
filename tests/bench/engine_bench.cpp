#include <fmt/core.h>

#include "base/program.h"
#include "bench/measure.h"
#include "bench/rooms.h"
#include "support/programs.h"
#include "validation/drawing.h"

namespace throng::bench {
namespace {

const std::string model = "collision-free-speed";

/// Each call goes through the same steps of a new run.
Measurement afresh(const Scenario& scenario, int threads, int steps, std::uint64_t& hash, int warm_up = 10) {
  return [=, &hash] { return step_rate(scenario, Kernel::Tuned, threads, warm_up, steps, hash); };
}

/// For crowds that take long to place: each call goes on with the same run.
Measurement going_on(Simulation& simulation, int steps) {
  simulation.step();
  return [&simulation, steps] { return rate_of_steps(simulation, steps); };
}

void against_jupedsim(const std::string& name, int people, const std::string& peer) {
  const Scenario scenario = square_room(name, people);
  const int steps = 1'000'000 / people + 10;
  std::uint64_t hash = 0;
  std::vector<Measurement> measurements = {afresh(scenario, 1, steps, hash),
                                           afresh(scenario, 2, steps, hash)};
  if (!peer.empty()) measurements.emplace_back([&] { return peer_rate(peer, scenario, 3, steps / 5); });
  const Rounds rounds(measurements, 9);
  report(fmt::format("{}, {} people, one thread", name, people), millions(rounds.median(0)));
  report("  two threads", fmt::format("{}: {:.2f} x", millions(rounds.median(1)), rounds.ratio(1, 0)));
  if (peer.empty()) return;
  report("  JuPedSim", fmt::format("{}: {:.1f} x and {:.1f} x", millions(rounds.median(2)),
                                   rounds.ratio(0, 2), rounds.ratio(1, 2)));
}

void other_crowds() {
  using namespace drawing;
  const std::string stray = room("far", {1e5, 1e5}, {1e5 + 50, 1e5 + 50}) +
                            door("back door", {1e5, 1e5}, {1e5, 1e5 + 2}) + person({1e5 + 45, 1e5 + 45}, 1);
  std::array<std::uint64_t, 5> hashes{};
  const Rounds rounds({afresh(square_room(model, 10'000), 1, 60, hashes[0]),
                       afresh(square_room("anticipation-velocity", 10'000), 1, 60, hashes[1]),
                       afresh(square_room(model, 10'000, 5), 1, 30, hashes[2], 200),
                       afresh(square_room(model, 100, 1e-4), 1, 2000, hashes[3]),
                       afresh(square_room(model, 10'000, 1, stray), 1, 60, hashes[4])},
                      15);
  print_result("time for an agent-step against that of 10,000 people, one thread\n");
  const std::array cases = {"the default model", "a jam of 5 per m2", "100 people in a square kilometre",
                            "one more, 140 km away"};
  for (std::size_t i = 0; i < cases.size(); ++i)
    report(cases[i], fmt::format("{:.2f} x", rounds.ratio(0, i + 1)));
}

void two_threads_where_they_cannot_help() {
  const auto gain = [](const Scenario& scenario, int steps) {
    std::uint64_t hash = 0;
    const Rounds rounds({afresh(scenario, 1, steps, hash), afresh(scenario, 2, steps, hash)}, 15);
    return fmt::format("{:.2f} x", rounds.ratio(1, 0));
  };
  print_result("two threads against one\n");
  report("10 people", gain(square_room(model, 10, 1e-5), 10'000));
  const test::Program busy({"sh", "-c", "while :; do :; done"});
  report("10,000 people beside a busy process", gain(square_room(model, 10'000), 300));
  report("100,000 people beside a busy process", gain(square_room(model, 100'000), 30));
}

double mean_speed(const Simulation& simulation) {
  double sum = 0;
  for (const Vec2 velocity : simulation.crowd().velocity) sum += length(velocity);
  return sum / simulation.crowd().size();
}

void huge_crowds() {
  constexpr int steps = 4;
  const Scenario million = square_room(model, 1'000'000);
  const auto alone = make_simulation(million, Kernel::Tuned, 1);
  const auto shared = make_simulation(million, Kernel::Tuned, 2);
  const auto huge = make_simulation(square_room(model, 10'000'000), Kernel::Tuned, 2);
  std::uint64_t hash = 0;
  const Rounds rounds({afresh(square_room(model, 10'000), 2, 100, hash), going_on(*alone, steps),
                       going_on(*shared, steps), going_on(*huge, steps)},
                      9);
  if (alone->state_hash() != shared->state_hash() ||
      std::abs(mean_speed(*huge) / mean_speed(*shared) - 1) > 0.01)
    throw RunError("the huge crowds do not walk alike");

  print_result("huge crowds, two threads\n");
  report("1,000,000 people", fmt::format("{}: {:.2f} x real time", millions(rounds.median(2)),
                                         rounds.median(2) * shared->dt() / 1e6));
  report("  against one thread", fmt::format("{:.2f} x", rounds.ratio(2, 1)));
  report("time for an agent-step, 1,000,000 against 10,000", fmt::format("{:.2f} x", rounds.ratio(0, 2)));
  report("time for an agent-step, 10,000,000 against 10,000", fmt::format("{:.2f} x", rounds.ratio(0, 3)));
  report("memory at 1,000,000", fmt::format("{:.0f} bytes each", bytes_per_agent(million)));
  report("memory at 10,000,000",
         fmt::format("{:.0f} bytes each", bytes_per_agent(square_room(model, 10'000'000))));
  report("memory at 1,000,000, the default model",
         fmt::format("{:.0f} bytes each", bytes_per_agent(square_room("anticipation-velocity", 1'000'000))));
}

}  // namespace

void engine(const std::string& peer) {
  print_result("engine: people at 1 per m2 leave a square room\n");
  for (const int people : {10'000, 100'000}) against_jupedsim(model, people, peer);
  against_jupedsim("gcfm", 10'000, peer);
  other_crowds();
  two_threads_where_they_cannot_help();
  huge_crowds();
}

}  // namespace throng::bench
