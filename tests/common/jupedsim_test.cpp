#include <fmt/core.h>
#include <gmock/gmock.h>

#include "scenario/native_format.h"
#include "support/projects.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> warnings_of(const SampleProject& project) {
  Problems problems(project.path());
  load_scenario(problems);
  return problems.report();
}

TEST(JuPedSim, ReadsAWholeProject) {
  const SampleProject project;
  EXPECT_THAT(warnings_of(project), IsEmpty());
  const Scenario scenario = load(project.path());
  EXPECT_EQ(scenario.model, "gompertz");
  EXPECT_EQ(scenario.seed, 11U);
  EXPECT_EQ(scenario.threads, 1);
  EXPECT_EQ(scenario.duration, 200);
  EXPECT_EQ(scenario.outputs.report, "log.txt");
  ASSERT_EQ(scenario.surfaces.size(), 3U);
  EXPECT_EQ(std::abs(signed_area(scenario.surfaces[0].region.outline)), 80);
  EXPECT_EQ(scenario.surfaces[0].region.holes.size(), 1U);
  EXPECT_EQ(scenario.surfaces[1].kind, SurfaceKind::Stair);
  EXPECT_EQ(scenario.surfaces[1].plane.height_at({14, 1}), 2);
  EXPECT_EQ(scenario.guides.size(), 1U);
  ASSERT_EQ(scenario.doors.size(), 4U);
  EXPECT_FALSE(scenario.doors.at(scenario.door_events.at(0).door).open);
  ASSERT_EQ(scenario.groups.size(), 3U);
  EXPECT_EQ(scenario.groups[0].box().min.x, 14.5);
  EXPECT_EQ(scenario.groups[1].centre, (Vec2{8, 6.5}));
  EXPECT_EQ(scenario.router_of(scenario.groups[1]), "quickest");
  EXPECT_EQ(scenario.groups[2].schedule.interval, 0.5);
  EXPECT_EQ(run(*make_simulation(scenario)).agents_arrived, 14);
}

TEST(JuPedSim, TheNativeFormatGivesTheSameRun) {
  expect_round_trip(load(SampleProject().path()));
}

TEST(JuPedSim, RealProjectsSurviveTheNativeFormat) {
  SKIP_WITHOUT_CORPUS();
  int projects = 0;
  for (const char* folder : {"jupedsim/v0.7/demos", "jupedsim/v0.8.4/demos"}) {
    for (const std::string& path : files_in(corpus_path(folder), ".xml")) {
      if (read_file(path).find("<JuPedSim") == std::string::npos || path.ends_with("bateau_ini2.xml"))
        continue;
      SCOPED_TRACE(path);
      expect_round_trip(load(path, {.duration = 3}));
      ++projects;
    }
  }
  EXPECT_GE(projects, 15);
}

TEST(JuPedSim, OtherSpellingsMeanTheSame) {
  SampleProject project;
  const std::string expected = write_native(load(project.path()));
  project.replace("project.xml", R"(start_x="8" start_y="6.5")", R"(startX="8." startY=" 6.5")")
      .replace("project.xml", "global_shortest", "ff_global_shortest")
      .replace("project.xml", R"(version="0.7")", R"(version="5.0E-1")")
      .replace("project.xml", R"(patience="9")", R"(patience="9" goal_id="")")
      .replace("events.xml", "update_frequency", "update_time")
      .replace("geometry.xml", R"(class="stair" A_x="0.5" B_y="0" C_z)",
               R"(class="stairs" A_x="0.5" B_y="0" C)");
  EXPECT_EQ(write_native(load(project.path())), expected);
}

TEST(JuPedSim, ErrorsNameFileLineAndPlace) {
  const std::vector<std::array<std::string, 5>> cases = {
      {"geometry.xml", R"(px="0" py="8")", R"(px="0" py="8"/></polygon><polygon><vertex px="0" py="7")",
       "geometry.xml:5", "(0, 7)"},
      {"geometry.xml", R"(px="6" py="8"/></polygon>)", R"(px="4" py="8"/></polygon>)", "geometry.xml:32",
       "lies on the wall"},
      {"geometry.xml", R"("yard" room1_id="0" subroom1_id="0")", R"("yard" room1_id="-1" subroom1_id="-1")",
       "geometry.xml:32", "attached to nothing"},
      {"geometry.xml", R"(room2_id="0" subroom2_id="0")", R"(room2_id="0" subroom2_id="4")",
       "geometry.xml:30", "no subroom 4 in room 0"},
      {"events.xml", R"(id="3")", R"(id="9")", "events.xml:4", "no transition 9"},
      {"project.xml", R"(goal_id="7")", R"(goal_id="8")", "project.xml:32", "no goal 8"},
      {"project.xml", R"(router_id="2" room)", R"(router_id="5" room)", "project.xml:33", "no router_id 5"},
      {"project.xml", R"(number="8")", R"(number="800")", "project.xml:32",
       "group 1 has more people than fit"},
      {"project.xml", ">geometry.xml", ">plan.xml", "project.xml:6", "plan.xml"},
  };
  for (const auto& [file, before, after, where, cause] : cases) {
    SampleProject project;
    project.replace(file, before, after);
    EXPECT_THAT(input_error_of([&] { make_simulation(load(project.path())); }),
                AllOf(HasSubstr(where), HasSubstr(cause)));
  }
}

TEST(JuPedSim, SmallGapsAreClosedAndTinyWallsAreOrdinary) {
  SampleProject project;
  project.replace(
      "geometry.xml", R"(px="0" py="8"/>)",
      R"(px="0" py="8"/></polygon><polygon><vertex px="0" py="7.96"/><vertex px="0" py="7.95"/>)");
  EXPECT_THAT(warnings_of(project),
              ElementsAre(AllOf(HasSubstr("geometry.xml:"), HasSubstr("a gap of 4.0 cm"))));
  EXPECT_EQ(run(*make_simulation(load(project.path()))).agents_arrived, 14);
}

TEST(JuPedSim, ASourceInWavesMakesAllItsPeople) {
  for (const std::string waves :
       {R"(percent="0.5")", R"(percent="0.25" rate="1")", R"(percent="0.25" rate="3")"}) {
    SampleProject project;
    project.replace("project.xml", R"(frequency="2" agents_max="5")",
                    R"(frequency="4" N_create="4" agents_max="11" )" + waves);
    EXPECT_EQ(run(*make_simulation(load(project.path()))).agents_created, 9 + 11) << waves;
  }
}

TEST(JuPedSim, WhatIsIgnoredIsSaid) {
  SampleProject project;
  project.replace("project.xml", "<doors>", R"(<door trans_id="2" state="close"/><doors>)")
      .replace("project.xml", "<logfile>log.txt</logfile>", "<logfil/>");
  EXPECT_THAT(warnings_of(project),
              ElementsAre(AllOf(HasSubstr("project.xml:9"), HasSubstr("did you mean 'logfile'?")),
                          AllOf(HasSubstr("project.xml:14"), HasSubstr("not inside <doors>"))));
}

}  // namespace
}  // namespace throng::test
