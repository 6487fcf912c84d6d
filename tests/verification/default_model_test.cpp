#include <gtest/gtest.h>

#include "scenario/catalogue.h"
#include "support/simulations.h"
#include "validation/drawing.h"
#include "validation/validation.h"

namespace throng::test {
namespace {

using namespace drawing;

const std::string model =
    R"(<model name="anticipation-velocity" radius="0.2" time_gap="0.8" lead_time="0.2" personal_space="0.15"/>
       <waypoint id="east" x="1000" y="0"/><waypoint id="west" x="-1000" y="0"/>)";

std::string walker(Vec2 start, const char* speed, const char* target) {
  return people(1, start, start, std::string("desired_speed='") + speed + "'", target);
}

TEST(DefaultModel, IsThatOfNativeScenariosOnly) {
  const auto model_of = [](const std::string& root) {
    Problems problems("test.xml");
    return parse_scenario(root + "<agent x='0' y='0'/></scenario>", problems).model;
  };
  EXPECT_EQ(model_of("<scenario version='1'>"), "anticipation-velocity");
  EXPECT_EQ(model_of("<scenario version='1'><model time_gap='1'/>"), "anticipation-velocity");
  EXPECT_EQ(model_of("<scenario>"), "pedsim");
}

// Without sidesteps they stay in file, at the distance l + p + v (T - t_l).
TEST(DefaultModel, AFollowerKeepsTheDistanceOfItsEquation) {
  for (const Kernel kernel : {Kernel::Reference, Kernel::Tuned}) {
    const auto simulation =
        simulation_of(model + walker({0, 0}, "1.5", "east") + walker({2, 0}, "0.7", "east"),
                      {.settings = {"sidestep_strength=0"}}, kernel);
    advance(*simulation, 30);
    EXPECT_NEAR(distance(position_of(*simulation, 1), position_of(*simulation, 2)), 0.4 + 0.15 + 0.7 * 0.6,
                1e-4);
  }
}

TEST(DefaultModel, TwoWhoMeetHeadOnKeepRightAndDoNotStop) {
  const auto simulation =
      simulation_of(model + walker({-4, 0}, "1.3", "east") + walker({4, 0}, "1.3", "west"));
  advance(*simulation, 7);
  EXPECT_GT(position_of(*simulation, 1).x, 4);
  EXPECT_LT(position_of(*simulation, 1).y, -0.1);
  EXPECT_GT(position_of(*simulation, 2).y, 0.1);
}

TEST(DefaultModel, SomeoneWhoseWayLeadsStraightBackTurnsRound) {
  const auto simulation = simulation_of(model + R"(<waypoint id="turn" x="5" y="0" r="0.5"/>
    <agent x="0" y="0" desired_speed="1"><addwaypoint id="turn"/><addwaypoint id="west"/></agent>)");
  advance(*simulation, 12);
  EXPECT_LT(position_of(*simulation, 1).x, 0);
}

TEST(DefaultModel, AnExitPassesAsManyAsRealDoors) {
  const std::string hall =
      room("hall", {0, 0}, {10, 10}) + door("exit", {10, 4.5}, {10, 5.5}) + people(150, {0, 0}, {10, 10});
  const double flow =
      run(*simulation_of(hall, {.model = std::string(default_model)})).doors[0].flow().value();
  // What the published series give for a width of 1 m.
  EXPECT_GT(flow, 1.8);
  EXPECT_LT(flow, 2.65);
}

TEST(DefaultModel, NoArchLastsInANarrowGap) {
  const std::string gap = wall({0, 0.25}, {0, 8}) + wall({0, -0.25}, {0, -8}) +
                          R"(<waypoint id="beyond" x="2" y="0" r="0.8" exit="true"/>)" +
                          people(50, {-10, -4}, {-2, 4}, "", "beyond");
  for (int seed = 1; seed <= 8; ++seed)
    EXPECT_EQ(run(*simulation_of(gap, {.model = std::string(default_model), .seed = seed, .duration = 600}))
                  .agents_remaining,
              0)
        << seed;
}

TEST(DefaultModel, ACrowdThatIsShutInComesToRest) {
  const std::string hall = room("hall", {0, 0}, {20, 8}) +
                           door("exit", {20, 3.5}, {20, 4.5}, "state='closed'") + people(150, {0, 0}, {8, 8});
  const auto simulation = simulation_of(hall, {.model = std::string(default_model)});
  EXPECT_EQ(run(*simulation, {.after_step = [&] { return simulation->time() < 2000; }}).ending,
            Ending::Stalled);
}

class Experiments : public ::testing::TestWithParam<std::string> {};

TEST_P(Experiments, AreMatchedByTheDefaults) {
  const std::vector<validation::Case> cases = validation::experiment_cases();
  const auto tried = std::ranges::find(cases, GetParam(), &validation::Case::id);
  const validation::Finding finding = tried->measure(std::string(default_model));
  EXPECT_EQ(finding.verdict, validation::Verdict::Pass) << finding.measured;
}

// The quick ones run with every model's.
INSTANTIATE_TEST_SUITE_P(DefaultModel, Experiments, ::testing::Values("E2", "E3", "E4", "E6", "E8", "E9"),
                         [](const auto& name) { return name.param; });

}  // namespace
}  // namespace throng::test
