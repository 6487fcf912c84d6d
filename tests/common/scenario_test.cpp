#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/file.h"
#include "scenario/native_format.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> warnings_of(const std::string& elements) {
  Problems problems("test.xml");
  parse_scenario("<scenario>\n" + elements + "</scenario>", problems);
  return problems.report();
}

std::string error_of(const std::string& elements, const Overrides& overrides = {}) {
  return input_error_of([&] { scenario_of(elements, overrides); });
}

const std::string walker =
    R"(<waypoint id="w" x="9" y="0"/><agent name="a" x="0" y="0"><addwaypoint id="w"/></agent>)";

TEST(Scenario, ReadsAPedsimSceneUnderAnyRoot) {
  Problems problems("folder/scene.xml");
  const Scenario scenario = parse_scenario(R"(<welcome>
      <waypoint id="w1" x="-160" y=" -51" r=" 17" />
      <agent x="60" y="0" n="100" dx="70" dy="10"><addwaypoint id="w1" /></agent>
      <Obstacle X1="-2" y1="-50" x2=" 2" y2="-50,5" /></welcome>)",
                                           problems);
  EXPECT_THAT(problems.report(), IsEmpty());
  EXPECT_EQ(scenario.name, "scene");
  EXPECT_EQ(scenario.model, "pedsim");
  EXPECT_EQ(scenario.targets[0].centre, (Vec2{-160, -51}));
  EXPECT_EQ(scenario.targets[0].radius, 17);
  EXPECT_EQ(scenario.walls[0].segment, (Segment{{-2, -50}, {2, -50.5}}));
  EXPECT_EQ(scenario.groups[0].count, 100);
  EXPECT_EQ(scenario.groups[0].size, (Vec2{70, 10}));
  EXPECT_TRUE(scenario.groups[0].circular);
}

TEST(Scenario, ReadsTheAdditionsOfPedsimRos) {
  const Scenario scenario = scenario_of(R"(
      <waypoint id="in" x="0" y="0" r="1" b="1"/><waypoint id="out" x="9" y="0" r="1" b="2"/>
      <queue id="desk" x="4" y="4" direction="95"/>
      <source x="0" y="0" n="8" type="3"><addqueue id="desk"/><addwaypoint id="out"/></source>
      <agent x="1" y="1" type="2"><addwaypoint id="in"/></agent>)");
  EXPECT_EQ(scenario.targets[0].kind, TargetKind::Waypoint);
  EXPECT_EQ(scenario.targets[1].kind, TargetKind::Exit);
  EXPECT_EQ(scenario.targets[2].kind, TargetKind::Queue);
  EXPECT_EQ(scenario.groups[0].schedule.interval, 5);
  EXPECT_THAT(scenario.groups[0].route, ElementsAre(2, 1));
  EXPECT_EQ(scenario.parameters_of(scenario.groups[0]).number("desired_speed"), 0.9);
  EXPECT_EQ(scenario.groups[1].kind, AgentKind::Robot);
  EXPECT_EQ(scenario.groups[1].count, 1);
}

TEST(Scenario, SpreadsAsTheManualSaysOnRequest) {
  const std::string cluster = R"(<agent x="0" y="0" dx="3" dy="1"/>)";
  EXPECT_EQ(scenario_of(cluster, {.settings = {"spread=half"}}).groups[0].size, (Vec2{6, 2}));
  Problems problems("test.xml");
  EXPECT_EQ(parse_scenario("<s spread='half'>" + cluster + "</s>", problems).groups[0].size, (Vec2{6, 2}));
}

TEST(Scenario, ARepeatedIdWinsFromThenOn) {
  const std::string user = R"(<agent x="0" y="0"><addwaypoint id="w"/></agent>)";
  const std::string waypoint = R"(<waypoint id="w" x="1" y="0"/>)";
  const Scenario scenario = scenario_of(user + waypoint + user + waypoint + user);
  Problems problems("again.xml");
  for (const Scenario& read : {scenario, parse_scenario(write_native(scenario), problems)}) {
    EXPECT_THAT(read.groups[0].route, ElementsAre(0));
    EXPECT_THAT(read.groups[1].route, ElementsAre(0));
    EXPECT_THAT(read.groups[2].route, ElementsAre(1));
  }
}

TEST(Scenario, DropsNothingInSilence) {
  EXPECT_THAT(
      warnings_of(R"(<waypoint id="gate" x="1" y="0" radius="2"/>
      <agent x="0" desired_sped="1"><addwaypoint id="gate"/>
        <addwaypoint id="gaet"/></agent>
      <obstacel/>
      <attraction id="shop" x="1" y="1" width="1" height="1" strength="1"/>)"),
      ElementsAre(AllOf(HasSubstr("test.xml:2: warning"), HasSubstr("'radius'")),
                  HasSubstr(":3: warning: <agent> has no y"),
                  AllOf(HasSubstr(":3: "), HasSubstr("did you mean 'desired_speed'?")),
                  AllOf(HasSubstr(":4: warning"), HasSubstr("'gaet' is not defined"), HasSubstr("'gate'")),
                  AllOf(HasSubstr(":5: "), HasSubstr("did you mean 'obstacle'?")),
                  AllOf(HasSubstr(":6: "), HasSubstr("not modelled"))));
  EXPECT_THAT(warnings_of(R"(<agent x="0" y="0"/>)"), Contains(HasSubstr("no route")));
}

TEST(Scenario, WarnsOfWhatWouldFalsifyARun) {
  EXPECT_THAT(
      warnings_of(
          R"(<obstacle x1="0" y1="-9" x2="0" y2="9"/><waypoint id="out" x="0.5" y="0" r="2" exit="true"/>)"),
      Contains(HasSubstr("runs through the exit 'out'")));
  EXPECT_THAT(warnings_of(R"(<source x="0" y="0" n="0"/>)"), Contains(HasSubstr("this group has nobody")));
  EXPECT_THAT(error_of(R"(<agent name="a" x="0" y="0" follow="b"/><agent name="b" x="1" y="0" follow="a"/>)"),
              HasSubstr("in a circle"));
}

TEST(Scenario, ReportsAllErrorsAtOnce) {
  EXPECT_THAT(error_of(R"(<obstacle id="door" x1="left" y1="0" x2="1" y2="1"/>
      <agent x="0" y="0" n="9000000000"
        radius="-1" follow="nobody"/>
      <move obstacle="dor" dx="1"/>
      <line x1="0" y1="0" x2="1" y2="1" colour="puce"/>)"),
              AllOf(HasSubstr("test.xml:2: error: x1 of <obstacle>: 'left' is not a number"),
                    HasSubstr(":3: error: n of <agent>: 9000000000 is too large"),
                    HasSubstr(":3: error: there is no group named 'nobody'"), HasSubstr(":4: error: radius"),
                    HasSubstr(":5: error: there is no obstacle with the id 'dor'; did you mean 'door'?"),
                    HasSubstr(":6: error: colour")));
}

TEST(Scenario, RefusesWhatIsNone) {
  const auto error_of_file = [](const std::string& text) {
    Problems problems("bad.xml");
    return input_error_of([&] { parse_scenario(text, problems); });
  };
  EXPECT_THAT(error_of_file(""), HasSubstr("bad.xml: error: the file is empty"));
  EXPECT_THAT(error_of_file("<scenario>\n<agent x=\"0\" y=\"0"), HasSubstr("bad.xml:2: error"));
  EXPECT_THAT(error_of_file("<html><body/></html>"), HasSubstr("this is no scenario"));
  EXPECT_THAT(error_of_file("<a/>\n<b/>"), HasSubstr("bad.xml:2: error: the file may have one top-level"));
  EXPECT_THAT(error_of_file("<scenario version='2'>" + walker + "</scenario>"), HasSubstr("use a newer one"));
  EXPECT_THAT(error_of(walker + R"(<obstacle x1="5e6" y1="0" x2="5e6" y2="1"/>)"), HasSubstr("km across"));
  EXPECT_THAT(error_of(walker + R"(<output log="..\up.mcap"/>)"), HasSubstr("in or below its own folder"));
}

TEST(Scenario, SettingsGoBeforeTheFileAndTheFileBeforeAPreset) {
  const std::string elements = R"(<model preset="demo" obstacle_weight="7"/>
      <agent name="a" x="0" y="0" social_weight="5"/><agent x="1" y="0"/>)";
  const auto weights = [&](const std::string& key, std::vector<std::string> settings) {
    const Scenario scenario = scenario_of(elements, {.settings = std::move(settings)});
    return std::vector{scenario.parameters_of(scenario.groups[0]).number(key),
                       scenario.parameters_of(scenario.groups[1]).number(key)};
  };
  EXPECT_THAT(weights("social_weight", {}), ElementsAre(5, 30));
  EXPECT_THAT(weights("obstacle_weight", {}), ElementsAre(7, 7));
  EXPECT_THAT(weights("social_weight", {"social_weight=1"}), ElementsAre(1, 1));
  EXPECT_THAT(weights("social_weight", {"a.social_weight=1", "2.social_weight=2"}), ElementsAre(1, 2));
}

TEST(Scenario, ABadSettingSaysWhy) {
  const auto error_of_setting = [](const std::string& setting) {
    return error_of(walker, {.settings = {setting}});
  };
  EXPECT_THAT(error_of_setting("desired_sped=1"), HasSubstr("did you mean 'desired_speed'?"));
  EXPECT_THAT(error_of_setting("radius"), HasSubstr("KEY=VALUE"));
  EXPECT_THAT(error_of_setting("b.radius=0.3"), HasSubstr("no group 'b'"));
  EXPECT_THAT(error_of_setting("a.integrator=original"), HasSubstr("whole run"));
  EXPECT_THAT(error_of_setting("social_weight=uniform(1, 2)"), HasSubstr("not a distribution"));
  EXPECT_THAT(error_of_setting("radius=normal(0,2, 0,05, 1)"), HasSubstr("is none of"));
}

TEST(Distribution, KeepsItsShapeUnderASlider) {
  const auto moved = [](const char* text) { return Distribution::parse(text, {0, 20}).centred_at(2); };
  EXPECT_EQ(moved("1"), "2");
  EXPECT_EQ(moved("normal(1, 0.2, 0.5, 1.5)"), "normal(2, 0.4, 1, 3)");
  EXPECT_EQ(moved("uniform(0.5, 1.5)"), "uniform(1, 3)");
  EXPECT_EQ(moved("gamma(2, 0.5)"), "gamma(2, 1)");
}

TEST(Distribution, StaysWithinItsLimits) {
  const Distribution speeds = Distribution::parse(" Normal(1,3; 0,5; 1; 1,5) ", {0, 20});
  EXPECT_EQ(speeds.text(), "normal(1.3, 0.5, 1, 1.5)");
  for (int agent = 0; agent < 1000; ++agent) {
    const double speed = speeds.draw(Random(1, agent, Purpose::DesiredSpeed));
    ASSERT_TRUE(speed > 1 && speed < 1.5) << speed;
  }
}

void expect_round_trip_of(const std::string& path) {
  SCOPED_TRACE(path);
  const double seconds = path.ends_with("city.xml") ? 0.2 : load(path).model == "contact" ? 3 : 30;
  expect_round_trip(load(path, {.duration = seconds}));
}

TEST(Scenario, ExamplesAreCleanAndSurviveWriting) {
  const auto examples = files_in(source_path("examples"), ".xml");
  ASSERT_GE(examples.size(), 3U);
  for (const std::string& path : examples) {
    if (folder_of(path).ends_with("/static") || folder_of(path).ends_with("/dynamic"))
      continue;  // parts of a case
    Problems problems(path);
    load_scenario(problems);
    EXPECT_THAT(problems.report(), IsEmpty());
    expect_round_trip_of(path);
  }
}

TEST(Scenario, RealScenesSurviveWriting) {
  SKIP_WITHOUT_CORPUS();
  const auto scenes = files_in(corpus_path("pedsim/scenes"), ".xml");
  ASSERT_FALSE(scenes.empty());
  for (const std::string& path : scenes) expect_round_trip_of(path);
}

// The sample says everything that version 1 can, in the words that the writer uses.
TEST(Scenario, Version1OpensWhole) {
  const std::string path = source_path("tests/data/scenario-v1.xml");
  EXPECT_EQ(write_native(load(path)), read_file(path));
}

TEST(Building, SlipsInTheDrawingAreSaid) {
  const std::string hall =
      R"(<surface id="a" points="0,0 5,0 5,5 0,5"/><door id="out" x1="0" y1="1" x2="0" y2="2" from="a"/><agent surface="a"/>)";
  const std::string door = R"(<door id="d" x1="5" y1="1" x2="5" y2="2" from="a")";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"(<surface id="b" points="5.2,0 9,0 9,5 5.2,5"/>)" + door + "/>",
       "is an exit, though 'b' lies just behind it"},
      {R"(<surface id="b" z="3" points="5,0 9,0 9,5 5,5"/>)" + door + " to='b'/>",
       "joins 'a' at z = 0.00 to 'b' at z = 3.00"},
      {R"(<door id="d" x1="5" y1="1" x2="5" y2="1.2"/>)", "is 0.20 m wide"},
      {R"(<door id="d" x1="0" y1="1.2" x2="0" y2="2.2"/>)", "overlaps the door 'out'"},
      {R"(<surface id="b" points="1,1 4,1 4,4"/>)", "'b' overlaps 'a'"},
      {R"(<surface id="b" kind="stair" points="6,1 9,1 9,4"/>)", "has no slope"},
      {R"(<surface id="b" points="6,1 9,1 9,4"><hole points="20,0 21,0 21,1"/></surface>)",
       "lies outside 'b'"},
  };
  for (const auto& [elements, warning] : cases) {
    Problems problems("test.xml");
    parse_scenario(fmt::format("<scenario version='1'>{}\n{}</scenario>", hall, elements), problems);
    EXPECT_THAT(problems.report(), ElementsAre(AllOf(HasSubstr("test.xml:2"), HasSubstr(warning))));
  }
}

TEST(Building, Version1OpensWhole) {
  const std::string path = source_path("tests/data/building-v1.xml");
  EXPECT_EQ(write_native(load(path)), read_file(path));
}

}  // namespace
}  // namespace throng::test
