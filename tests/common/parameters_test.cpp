#include <gmock/gmock.h>

#include "base/expression.h"
#include "scenario/native_format.h"
#include "support/files.h"
#include "support/projects.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

double value_of(const std::string& text) {
  return Expression(text).evaluate([](const std::string& name) { return static_cast<double>(name.size()); });
}

TEST(Expressions, FollowTheRulesOfArithmetic) {
  for (const auto& [text, value] :
       std::vector<std::pair<std::string, double>>{{"1 + 2 * 3", 7},
                                                   {"-2^2", -4},
                                                   {"1e-3 * ab", 0.002},
                                                   {"max (1, abc, 2) / 2", 1.5},
                                                   {"floor(-0.5) + ceil(0.1) + round(2.5)", 3},
                                                   {"a <= 1 && ab == 2 ? 10 : 20", 10},
                                                   {"'a b' + door.x.flow", 14},
                                                   {"cos(pi)", -1},
                                                   {"v1 + v0 * größe", 16}})
    EXPECT_DOUBLE_EQ(value_of(text), value) << text;
  EXPECT_THAT(Expression("b + 'a-1' * b").names(), ElementsAre("b", "a-1"));
}

TEST(Expressions, SayWhatIsWrong) {
  for (const auto& [text, cause] :
       std::vector<std::pair<std::string, std::string>>{{"1,5 * a", "decimals take a point"},
                                                        {"a = 3", "compare with =="},
                                                        {"(1 + 2", "brackets"},
                                                        {"2 a", "operator is missing"},
                                                        {"", "ends where"},
                                                        {"1 +", "ends where"},
                                                        {"system(1)", "'system' is not one of"},
                                                        {"'a", "quote"},
                                                        {"a # b", "sign"},
                                                        {std::string(5000, '('), "longer than"}})
    EXPECT_THAT(input_error_of([&, text = text] { value_of(text); }), HasSubstr(cause)) << text;
}

const std::string room = R"xml(<parameter name="width" value="2" min="0.5" max="4"/>
  <parameter name="half" value="${width / 2}"/>
  <surface id="room" points="0,${-3 * half} 6,${-3 * half} 6,3 0,3"/>
  <door id="exit" x1="6" y1="${-half}" x2="6" y2="${half}"/>
  <agent name="a.b" n="${0.1 * 30 * ceil(width)}" surface="room" desired_speed="normal(${half}, 0.1)"/>
  <source name="late" x="1" y="1" n="1" every="2" total="3"/>)xml";

TEST(NamedParameters, ReachGeometryCountsAndDistributions) {
  const Scenario scenario = scenario_of(room, {.settings = {"Width=3"}});
  EXPECT_EQ(length(scenario.doors[0].segment.span()), 3);
  EXPECT_EQ(scenario.bounds().min.y, -4.5);
  EXPECT_EQ(scenario.groups[0].count, 9);
  EXPECT_THAT(scenario.groups[0].parameters.at("desired_speed"), HasSubstr("normal(1.5, 0.1"));
  EXPECT_EQ(length(scenario_of(room, {.settings = {"half=0.25"}}).doors[0].segment.span()), 0.5);
}

TEST(NamedParameters, ErrorsNameTheLineAndTheNearestName) {
  const auto error_of = [](const std::string& elements, const std::string& setting = "seed=1") {
    return input_error_of([&] { scenario_of(elements, {.settings = {setting}}); });
  };
  EXPECT_THAT(error_of(room + "\n<obstacle x1='${widht}'/>"),
              AllOf(HasSubstr(":8: error: x1 of <obstacle>"), HasSubstr("did you mean 'width'?")));
  EXPECT_THAT(error_of(room + "<obstacle x1='${1 / (width - 2)}'/>"), HasSubstr("no finite value"));
  EXPECT_THAT(error_of(room + "<obstacle x1='${width'/>"), HasSubstr("must end with }"));
  EXPECT_THAT(error_of(room + "<parameter name='WIDTH' value='1'/>"), HasSubstr("already a parameter"));
  EXPECT_THAT(error_of("<parameter name='a' value='${a}'/>"),
              HasSubstr("no parameter 'a' has been declared"));
  EXPECT_THAT(error_of("<parameter name='door width' value='1'/>"), HasSubstr("cannot name a parameter"));
  EXPECT_THAT(error_of(room, "width=5"), HasSubstr("--set width=5"));
  for (const auto& [wrong, right] : {std::pair("widt", "width"),
                                     {"desired_sped", "desired_speed"},
                                     {"modle", "model"},
                                     {"late.evry", "every"}})
    EXPECT_THAT(error_of(room, wrong + std::string("=1")),
                HasSubstr("did you mean '" + std::string(right) + "'?"));
  EXPECT_THAT(error_of(room, "a.b.every=1"), HasSubstr("only a source"));
}

TEST(NamedParameters, OneThatIsNeverUsedGetsAWarning) {
  Problems problems("s.xml");
  parse_scenario("<scenario version='1'>" + room + "\n<parameter name='spare' value='1'/></scenario>",
                 problems);
  EXPECT_THAT(problems.report(),
              ElementsAre(HasSubstr("s.xml:7: warning: the parameter spare is never used")));
}

TEST(NamedParameters, TextThatLooksLikeAnExpressionSurvivesWriting) {
  Scenario scenario = scenario_of(room);
  scenario.name = "${a} $${b} $";
  Problems problems("s.xml");
  EXPECT_EQ(parse_scenario(write_native(scenario), problems).name, scenario.name);
}

TEST(Settings, ReachTheModelTheRunAndTheGroups) {
  const Scenario scenario =
      scenario_of(room, {.model = "gcfm",
                         .settings = {"time_gap=0.5", "model=collision-free-speed", "dt=0.02", "duration=9",
                                      "seed=5", "a.b.n=4", "every=7", "2.start=1"}});
  EXPECT_EQ(scenario.parameters.at("time_gap"), "0.5");
  EXPECT_EQ(std::tuple(scenario.dt, scenario.duration, scenario.seed), std::tuple(0.02, 9, 5));
  EXPECT_EQ(scenario.groups[0].count, 4);
  EXPECT_EQ(std::tuple(scenario.groups[0].schedule.interval, scenario.groups[1].schedule.interval,
                       scenario.groups[1].schedule.start),
            std::tuple(0, 7, 1));
  EXPECT_EQ(load(SampleProject().path(), {.settings = {"group 1.n=3"}}).groups[0].count, 3);
}

// The expected values are NumPy's.
TEST(MasterIni, ValuesMeanWhatTheyDoInPython) {
  EXPECT_THAT(*parse_python_list("[1, 1.3, 0.8,]"), ElementsAre("1", "1.3", "0.8"));
  EXPECT_THAT(*parse_python_list("range(1,4)"), ElementsAre("1", "2", "3"));
  EXPECT_THAT(*parse_python_list("range(2)"), ElementsAre("0", "1"));
  EXPECT_THAT(*parse_python_list("range(5, 1, -2)"), ElementsAre("5", "3"));
  EXPECT_THAT(*parse_python_list("arange(2, 4, 0.3)"),
              ElementsAre("2", "2.3", "2.6", "2.9", "3.2", "3.5", "3.8"));
  EXPECT_THAT(*parse_python_list("np.linspace(1, 10000, 3)"), ElementsAre("1", "5000.5", "10000"));
  EXPECT_THAT(*parse_python_list("linspace(1,1000,1)"), ElementsAre("1"));
  EXPECT_FALSE(parse_python_list("normal(1, 2)"));
  for (const auto& each : {std::pair{"range(3, 1)", "is empty"},
                           {"range(1, 9, 0)", "the step is 0"},
                           {"range(1e12)", "the limit"},
                           {"range(1+1)", "not a number"},
                           {"range(3); print(1)", "not a number"},
                           {"[1,,2]", "is missing"},
                           {"[1", "must end with ]"}})
    EXPECT_THAT(input_error_of([&] { parse_python_list(each.first); }), HasSubstr(each.second));
}

TEST(MasterIni, ListsAreAxesAndSettingsChooseFromThem) {
  SampleProject master;
  master.replace("project.xml", "<seed>11", "<seed>linspace(1, 4, 3)")
      .replace("project.xml", "number=\"8\"", "number=\"[2, 3]\"");
  master.replace("project.xml", ">geometry.xml", ">../geometry.xml");
  ScenarioFiles files(master.path());
  const std::vector<Axis> axes = axes_of(files);
  ASSERT_EQ(axes.size(), 2);
  EXPECT_THAT(axes[0].values, ElementsAre("1", "2", "4"));
  EXPECT_EQ(axes[1].key, "group.number");

  const Scenario scenario = load(master.path(), {.seed = 7, .settings = {"group.number=3"}});
  EXPECT_EQ(scenario.seed, 7);
  for (const std::size_t group : {0, 1, 2}) EXPECT_EQ(scenario.groups[group].count, 3);
  EXPECT_THAT(input_error_of([&] { load(master.path(), {.seed = 1}); }),
              AllOf(HasSubstr("project.xml:32: error"), HasSubstr("throng study")));
  master.replace("project.xml", "[2, 3]", "[__import__('os').system('ls')]");
  EXPECT_THAT(input_error_of([&] { load(master.path()); }),
              AllOf(HasSubstr("project.xml:32: error"), HasSubstr("is not a number")));
}

TEST(Settings, LeaveAScenarioThatIsReadBackTheSame) {
  const std::string source = R"(<source x="0" y="0" until="50" type="elder"/>)";
  EXPECT_THAT(input_error_of([&] { scenario_of(source, {.settings = {"start=100"}}); }),
              ::testing::HasSubstr("until is earlier than start"));
  const Scenario changed = scenario_of(source, {.model = "pedsim", .settings = {"start=100", "until=200"}});
  Problems problems("");
  const Scenario again = parse_scenario(write_native(changed), problems);
  EXPECT_EQ(again.groups.at(0).parameters, changed.groups.at(0).parameters);
  EXPECT_EQ(again.groups[0].schedule.start, 100);
  EXPECT_EQ(write_native(again), write_native(changed));
}

}  // namespace
}  // namespace throng::test
