#include <dlfcn.h>
#include <fmt/core.h>

#include <filesystem>

#include "base/clock.h"
#include "base/program.h"
#include "base/random.h"
#include "bench/measure.h"
#include "support/mechanics_case.h"
#include "support/simulations.h"

namespace throng::bench {
namespace {

using test::MechanicsCase;

/// Files of 20, 2 mm apart from chest to back, that run into a wall and push.
MechanicsCase files_of_twenty(int count) {
  std::vector<MechanicsCase::Agent> agents;
  Random random(1, 0, Purpose::Probe);
  for (int i = 0; i < count; ++i) {
    const int file = i / 20;
    agents.push_back({{5.55 - 0.262 * (i % 20), 0.3 + 0.55 * file + random.uniform(-0.01, 0.01)},
                      {0.5, 0},
                      {200, 0},
                      random.uniform(-0.01, 0.01)});
  }
  return {agents, {5.7, 0.05 + 0.0275 * count}};
}

double seconds_of_a_call(const MechanicsCase& files) {
  return seconds_of([&] { test::succeed(files.command()); });
}

double seconds_of_the_original(const std::string& library, const MechanicsCase& files) {
  void* loaded = ::dlopen(std::filesystem::absolute(library).c_str(), RTLD_NOW | RTLD_DEEPBIND);
  if (!loaded || !::dlsym(loaded, "CrowdMechanics"))
    throw InputError(library + " has no function CrowdMechanics");
  const auto original = reinterpret_cast<int (*)(char**)>(::dlsym(loaded, "CrowdMechanics"));
  test::Words words = files.command();
  std::array names = {words[2].data(), words[3].data(), words[4].data(), words[5].data(), words[6].data()};
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(files.path(""));
  const Clock::time_point began = Clock::now();
  const int status = original(names.data());
  std::filesystem::current_path(before);
  if (status != 0) throw RunError("the original failed");
  return seconds_since(began);
}

}  // namespace

void mechanics(const std::string& peer) {
  print_result("mechanics: calls of CrowdMechanics, and the contact model\n");
  const std::string corpus = test::corpus_path("crowdmechanics/timing_200");
  const auto timing_case = [&] { return corpus.empty() ? files_of_twenty(200) : MechanicsCase(corpus); };
  const std::vector<double> seconds = side_by_side({[&] { return seconds_of_a_call(timing_case()); },
                                                    [] { return seconds_of_a_call(files_of_twenty(200)); },
                                                    [] { return seconds_of_a_call(files_of_twenty(2000)); }});
  report(corpus.empty() ? "a call on 200 bodies" : "a call on timing_200",
         fmt::format("{:.3f} s", seconds[0]));
  report("  2,000 bodies against 200", fmt::format("{:.1f} x the time", seconds[2] / seconds[1]));
  if (!peer.empty()) {
    const double theirs = seconds_of_the_original(peer, timing_case());
    report("  the original, once", fmt::format("{:.0f} s; ours is {:.0f} x", theirs, theirs / seconds[0]));
  }

  const Scenario barrier = test::load(test::source_path("examples/barrier.xml"));
  std::uint64_t hash = 0;
  const double rate =
      side_by_side({[&] { return step_rate(barrier, Kernel::Tuned, 1, 200, 40, hash); }}, 3)[0];
  report("contact, in the crush at the barrier",
         fmt::format("{:.0f} people in real time", rate * barrier.time_step()));
}

}  // namespace throng::bench
