#include <gmock/gmock.h>

#include <cstdlib>

#include "base/file.h"
#include "draft/editor.h"
#include "draft/opening.h"
#include "recording/formats.h"
#include "scenario/format.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

struct Outcome {
  std::uint64_t hash;
  bool whole;

  bool operator==(const Outcome&) const = default;
};

// Whole runs of the corpus take long, so they are left to THRONG_WHOLE_RUNS.
Outcome outcome_of(Scenario scenario, bool whole) {
  if (!scenario.duration && !has_an_end(scenario)) scenario.duration = 60;
  Problems problems("");
  const auto simulation = make_simulation(std::move(scenario), problems, Kernel::Tuned, 1);
  bool cut = false;
  run(*simulation, {.after_step = [&] {
    cut = !whole && (simulation->steps() >= 40 || simulation->agent_steps() >= 20'000);
    return !cut;
  }});
  return {simulation->state_hash(), !cut};
}

// A master ini with lists holds a study.
bool holds_a_scenario(const std::string& path) {
  if (!(path.ends_with(".xml") || path.ends_with(".scenario") || path.ends_with(".dxf")) ||
      is_recording(path))
    return false;
  ScenarioFiles files(path);
  return format_of(files.text()) < ScenarioFormat::Geometry &&
         std::ranges::all_of(axes_of(files), [](const Axis& axis) { return axis.values.size() == 1; });
}

struct Folder {
  const char* name;
  std::vector<std::string> refused;  // by `throng run` too, for a fault of their own
};

class Reopened : public ::testing::TestWithParam<Folder> {};

TEST_P(Reopened, EveryScenarioSavedUnchangedRunsToTheSameHash) {
  const std::string folder = GetParam().name;
  if (folder != "examples") {
    SKIP_WITHOUT_CORPUS();
  }
  const bool whole = std::getenv("THRONG_WHOLE_RUNS") != nullptr;
  int compared = 0;
  int whole_runs = 0;
  std::vector<std::string> refused;
  for (const std::string& path : files_in(folder == "examples" ? source_path(folder) : corpus_path(folder))) {
    if (!holds_a_scenario(path) || path.ends_with("city.xml")) continue;
    Outcome original{};
    if (const std::string error = input_error_of([&] { original = outcome_of(load(path), whole); });
        error != "no error") {
      std::cout << error.substr(0, error.find('\n')) << "\n";
      refused.push_back(name_of(path));
      continue;
    }
    draft::Editor editor;
    editor.open(draft::open_scenario(path).text, path, true);
    Problems problems(path);
    EXPECT_EQ(outcome_of(parse_scenario(editor.draft().root().text(), problems), whole), original) << path;
    ++compared;
    whole_runs += original.whole ? 1 : 0;
  }
  std::cout << compared << " scenarios, " << whole_runs << " to their end\n";
  EXPECT_GT(compared, 2);
  EXPECT_THAT(refused, ::testing::UnorderedElementsAreArray(GetParam().refused));
}

INSTANTIATE_TEST_SUITE_P(Formats, Reopened,
                         ::testing::Values(Folder{"examples"}, Folder{"pedsim"},
                                           Folder{"jupedsim",
                                                  {"bateau_ini2.xml", "bateau_ini2.xml", "ini_test11_a.xml",
                                                   "ini_test11_b.xml", "master_ini.xml", "master_ini.xml"}},
                                           Folder{"vadere"}, Folder{"crowdmechanics"}),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace throng::test
