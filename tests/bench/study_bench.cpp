#include <fmt/format.h>

#include "base/program.h"
#include "bench/measure.h"
#include "net/tcp_subscriber.h"
#include "study/trial.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/simulations.h"

namespace throng::bench {
namespace {

using test::Words;

constexpr int trials = 40;

class Sweep {
 public:
  /// With the time step at which a trial takes about 0.1 s.
  Sweep() {
    overrides_.dt = 0.005;
    overrides_.dt = std::round(1e4 * *overrides_.dt * (bare_seconds(10) / 10) / 0.1) / 1e4;
  }

  /// The same runs in a bare loop, each from its file. Like a study, they share their fields.
  double bare_seconds(int count = trials) const {
    const Clock::time_point began = Clock::now();
    Overrides overrides = overrides_;
    FieldStore fields;
    Problems problems(path_);
    for (overrides.seed = 1; overrides.seed <= count; ++*overrides.seed)
      run(*make_simulation(test::load(path_, overrides), problems, Kernel::Tuned, 1, &fields));
    return seconds_since(began);
  }

  /// Of the whole command, from its start to its report.
  double seconds(int jobs, bool watched) {
    const test::Scratch scratch;
    const Clock::time_point began = Clock::now();
    test::Program study({"throng", "study", path_, "--set", overrides_.settings[0], "--dt",
                         format_number(*overrides_.dt), "--seeds", std::to_string(trials), "--jobs",
                         std::to_string(jobs), "--output-dir", scratch.path("study"), "--listen", "0"});
    if (watched &&
        test::read_all(*subscribe_tcp({Address::parse(study.wait_for_address())})).back().study->done !=
            trials)
      throw RunError("the viewer did not see the study's end");
    if (study.process().wait() != 0) throw RunError(study.errors());
    const double took = seconds_since(began);
    const std::string designs = test::read_file(scratch.path("study/designs.csv"));
    if (!designs_.empty() && designs != designs_) throw RunError("the results differ between runs");
    designs_ = designs;
    return took;
  }

 private:
  const std::string path_ = test::source_path("examples/doors.xml");
  Overrides overrides_{.settings = {"pillar_gap=3"}};
  std::string designs_;
};

double study_bytes(int count) {
  const test::Scratch scratch;
  return peak_bytes({"study", test::source_path("examples/doors.xml"), "--vary", "east_y", "--vary",
                     "pillar_gap", "--samples", std::to_string(count), "--set", "n=5", "--listen", "0",
                     "--output-dir", scratch.path("study")});
}

// A hall with 144 pillars, and a short run.
double seconds_with_pillars(bool reuse) {
  std::string text =
      "<scenario version='1' duration='1'><model name='collision-free-speed'/><surface id='hall' points='0,0 "
      "52,0 52,52 0,52'>";
  for (int i = 0; i < 144; ++i) {
    const int x = 4 + 4 * (i / 12);
    const int y = 4 + 4 * (i % 12);
    text += fmt::format("<hole points='{0},{1} {2},{1} {2},{3} {0},{3}'/>", x, y, x + 1, y + 1);
  }
  ScenarioFiles files("hall.xml", {{"", text + "</surface><door id='exit' x1='0' y1='1' x2='0' "
                                               "y2='3'/><agent n='50' surface='hall'/></scenario>"}});
  const study::Definition definition;
  std::optional<study::TrialRunner> runner;
  const Clock::time_point began = Clock::now();
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    if (!reuse || !runner) runner.emplace(definition, files);
    if (runner->run({{}, seed}, 1, {})->status == study::status::failed)
      throw RunError("the hall cannot be run");
  }
  return seconds_since(began) / 20;
}

}  // namespace

void studies() {
  print_result(fmt::format("studies: {} trials of examples/doors.xml\n", trials));
  Sweep sweep;
  // Many short rounds, since the differences are smaller than the machine's moods.
  const Rounds rounds({[&] { return sweep.bare_seconds(); }, [&] { return sweep.seconds(1, false); },
                       [&] { return sweep.seconds(2, false); }, [&] { return sweep.seconds(2, true); }},
                      15);
  report("a bare run", fmt::format("{:.3f} s", rounds.median(0) / trials));
  report("the study's overhead", fmt::format("{:+.1f} %", 100 * (rounds.ratio(1, 0) - 1)));
  report("two jobs against one", fmt::format("{:.2f} x", rounds.ratio(1, 2)));
  report("watched by a viewer", fmt::format("{:+.1f} %", 100 * (rounds.ratio(3, 2) - 1)));

  const std::vector<double> each =
      side_by_side({[] { return seconds_with_pillars(false); }, [] { return seconds_with_pillars(true); }});
  report("144 pillars: a trial with new fields, and reused",
         fmt::format("{:.1f} ms, {:.1f} ms", 1e3 * each[0], 1e3 * each[1]));
  report("peak memory at 100, 1,000 and 10,000 trials",
         fmt::format("{:.1f}, {:.1f} and {:.1f} MB", study_bytes(100) / 1e6, study_bytes(1000) / 1e6,
                     study_bytes(10'000) / 1e6));
}

}  // namespace throng::bench
