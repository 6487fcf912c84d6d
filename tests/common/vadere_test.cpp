#include <gmock/gmock.h>

#include "base/text.h"
#include "scenario/native_format.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class VadereFile : public ::testing::Test {
 protected:
  void change(const std::string& from, const std::string& to) {
    const std::size_t at = text_.find(from);
    ASSERT_NE(at, std::string::npos) << from;
    text_.replace(at, from.size(), to);
  }

  Scenario read(const Overrides& overrides = {}) {
    Problems problems("hall.scenario");
    Scenario scenario = parse_scenario(text_, problems, overrides);
    warnings_ = join(problems.report(), "\n");
    return scenario;
  }

  std::string error() {
    return input_error_of([this] { read(); });
  }

  /// Of the source, with these members in its distribution.
  std::vector<Schedule> schedules(const std::string& members) {
    const std::string whole = text_;
    change(R"("type" : "org.vadere.AttributesConstantDistribution", "updateFrequency" : 2.0)", members);
    std::vector<Schedule> all;
    for (const Group& group : read().groups) all.push_back(group.schedule);
    text_ = whole;
    return {all.begin() + 1, all.end()};
  }

  std::string text_ = read_file(source_path("tests/data/vadere/hall.scenario"));
  std::string warnings_;
};

TEST_F(VadereFile, BecomesPlainFeatures) {
  const Scenario scenario = read();
  EXPECT_EQ(warnings_, "");
  EXPECT_EQ(scenario.duration, 90);
  EXPECT_EQ(scenario.parameters, (Parameters{{"desired_speed", "normal(1.3, 0.2, 0.5, 2.2)"},
                                             {"directions", "24"},
                                             {"field_wall_width", "0.5"},
                                             {"floor_field", "wall-distance"},
                                             {"neighbour_strength", "30"},
                                             {"radius", "0.195"},
                                             {"search", "discrete"}}));
  EXPECT_EQ(scenario.bounds(), (Box{{0.5, 0.5}, {23.5, 9.5}}));
  EXPECT_EQ(scenario.surfaces[0].region.holes.size(), 1U) << "the bounding wall is no obstacle";
  const Stay& stay = scenario.targets[0].stay;
  EXPECT_EQ(std::tuple(stay.time->text(), stay.places, stay.leaving_speed),
            std::tuple("exponential(2)", 2U, 1.1));
  EXPECT_THAT(scenario.targets[1].alternatives, ElementsAre(2));
  EXPECT_TRUE(scenario.targets[3].for_all);
  EXPECT_THAT(scenario.groups[0].route, ElementsAre(1)) << "its first target is behind it";
  EXPECT_EQ(scenario.groups[0].parameters.at("desired_speed"), "0.9");
  EXPECT_EQ(scenario.groups[1].schedule.total, 12);
  EXPECT_EQ(scenario.tables.size(), 3U);
  EXPECT_EQ(scenario.expectations.at(0).range, (Range{10, infinity}));
}

TEST_F(VadereFile, IsTheStoredNativeSampleAndRunsAsItDoes) {
  const std::string path = source_path("tests/data/zones-v1.xml");
  EXPECT_EQ(write_native(read()), read_file(path));
  EXPECT_EQ(write_native(load(path)), read_file(path));
  const Summary summary = run(*make_simulation(read()));
  EXPECT_EQ(summary.agents_arrived, 13);
  EXPECT_EQ(summary.state_hash, run(*make_simulation(load(path))).state_hash);
}

TEST_F(VadereFile, NamesWhatIsLeftOutOrReplaced) {
  change(R"("submodels" : [ ])",
         R"("submodels" : [ "a.CentroidGroupModel", "b.AirTransmissionModel" ], "colour" : 1)");
  change("DISCRETE", "PSO");
  change("NumberOverlapsProcessor", "AreaGroupMetaDataProcessor");
  change(R"("topography")", R"("attributesPsychology" : { "usePsychologyLayer" : true }, "topography")");
  read();
  for (const char* part :
       {":26: warning: 'CentroidGroupModel': groups are left out", "infection is left out",
        "'colour' is not known", ":26: warning: 'PSO' is replaced", ":31: warning: psychology is left out",
        ":17: warning: the processor 'AreaGroupMetaDataProcessor' is not supported"})
    EXPECT_THAT(warnings_, HasSubstr(part));
}

TEST_F(VadereFile, ReportsEachErrorWithItsLine) {
  change(R"("finishTime" : 90.0)", R"("finishTime" : "soon")");
  change("CIRCLE", "RING");
  change("people.txt", "../people.txt");
  EXPECT_THAT(error(),
              AllOf(HasSubstr(":30: error: finishTime: 'soon'"), HasSubstr(":34: error: 'RING' is none of"),
                    HasSubstr(":7: error: filename: a scenario can only name")));
  change(R"("release" : "3.0",)", R"("release" : "3.0")");
  EXPECT_THAT(error(), HasSubstr(":4: error: this is not valid JSON"));
  text_ = R"({"a":)" + std::string(100'000, '[');
  EXPECT_THAT(error(), HasSubstr("nested deeper"));
  text_ = "{}";
  EXPECT_THAT(error(), HasSubstr("no scenario of Vadere"));
}

TEST_F(VadereFile, NeedsAKnownModelUnlessOneIsChosen) {
  change("osm.OptimalStepsModel", "OwnModel");
  EXPECT_THAT(error(), AllOf(HasSubstr(":24: error: mainModel: 'OwnModel'"), HasSubstr("--model")));
  const Scenario scenario = read({.model = "gcfm"});
  EXPECT_EQ(scenario.parameters.at("floor_field"), "wall-distance");
  EXPECT_EQ(warnings_, "");
}

TEST_F(VadereFile, HasEveryKindOfTiming) {
  EXPECT_EQ(schedules(R"("type" : "poisson", "numberPedsPerSecond" : 4)")[0].gaps->text(),
            "exponential(0.25)");
  EXPECT_EQ(schedules(R"("type" : "x.AttributesEmpiricalDistribution", "values" : [1, 4])")[0].interval, 2.5);
  EXPECT_EQ(schedules(R"("type" : "binomial", "trials" : 10, "p" : 0.3)")[0].interval, 3);
  EXPECT_EQ(schedules(R"("type" : "singleSpawn", "spawnTime" : 7)")[0].start, 7);
  const auto series =
      schedules(R"("type" : "timeSeries", "intervalLength" : 4, "spawnsPerInterval" : [1, 0, 2])");
  ASSERT_EQ(series.size(), 2U);
  EXPECT_EQ(std::tuple(series[1].start, series[1].interval, series[1].total), std::tuple(8, 2, 9));
  const auto mixed = schedules(R"("type" : "mixed", "switchpoints" : [5], "distributions" : [
      {"type" : "constant", "updateFrequency" : 4}, {"type" : "normal", "mean" : 3, "sd" : 1}])");
  EXPECT_EQ(std::tuple(mixed.at(1).start, mixed[1].gaps->text(), mixed[1].total),
            std::tuple(5, "normal(3, 1)", 6));
}

TEST_F(VadereFile, TheFlatLayoutHasTrafficLights) {
  change(R"("id" : 4, "shape")",
         R"("id" : 4, "absorbing" : false, "waitingTime" : 10, "waitingTimeYellowPhase" : 2,
      "individualWaiting" : false, "startingWithRedLight" : true, "shape")");
  const Light light = read().targets[1].stay.light.value();
  for (const auto& [time, green] :
       {std::pair{0, false}, {11, false}, {12, true}, {21, true}, {22, false}, {36, true}})
    EXPECT_EQ(light.is_green(time), green) << time;
}

TEST(VadereCorpus, EveryScenarioSurvivesConversion) {
  SKIP_WITHOUT_CORPUS();
  const std::vector<std::string> paths = files_in(corpus_path("vadere"), ".scenario");
  ASSERT_GT(paths.size(), 60U);
  for (const std::string& path : paths) {
    Problems problems(path);
    const Scenario scenario = load_scenario(problems, {.duration = 3});
    EXPECT_THAT(join(problems.report(), "\n"), ::testing::Not(HasSubstr("is not known"))) << path;
    SCOPED_TRACE(path);
    expect_round_trip(scenario);
  }
}

TEST(VadereCorpus, AnOldFileRunsAsItsNewTwin) {
  SKIP_WITHOUT_CORPUS();
  const auto hash = [](const char* path) {
    return run(*make_simulation(load(corpus_path(path)))).state_hash;
  };
  EXPECT_EQ(hash("vadere/old/1.0/rimea_06_corner.scenario"),
            hash("vadere/rimea_osm/rimea_06_corner.scenario"));
}

}  // namespace
}  // namespace throng::test
