// The pedsim model against closed forms, the acceptance tests of PEDSIM's manual, and the original's faults.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// One agent, and an exit of its own.
std::string walker(Vec2 from, Vec2 to, const std::string& more = "") {
  return fmt::format(R"(<waypoint id="{0} {1}" x="{2}" y="{3}" r="0.5" exit="true"/>
      <agent x="{0}" y="{1}" {4}><addwaypoint id="{0} {1}"/></agent>)",
                     from.x, from.y, to.x, to.y, more);
}

class Pedsim : public ::testing::TestWithParam<Kernel> {
 protected:
  static std::unique_ptr<Simulation> start(const std::string& elements, const Overrides& overrides = {}) {
    return simulation_of(elements, overrides, GetParam());
  }

  /// Of the two agents, who must both arrive.
  static double closest_approach(const std::string& elements, const Overrides& overrides) {
    const auto simulation = start(elements, overrides);
    double closest = infinity;
    const Summary summary = run(*simulation, {.after_step = [&] {
      const std::vector<Vec2>& both = simulation->crowd().position;
      if (both.size() == 2) closest = std::min(closest, distance(both[0], both[1]));
      return true;
    }});
    EXPECT_EQ(summary.agents_arrived, 2);
    return closest;
  }
};

INSTANTIATE_TEST_SUITE_P(Kernels, Pedsim, ::testing::Values(Kernel::Tuned, Kernel::Reference));

// The manual's four, with both integrators.

const std::array<std::string, 2> integrators = {"integrator=corrected", "integrator=original"};

TEST_P(Pedsim, NobodyMovesUnaffected) {
  for (const std::string& integrator : integrators) {
    const auto simulation = start(R"(<agent x="50" y="20"/>)", {.dt = 0.2, .settings = {integrator}});
    advance(*simulation, 2);
    EXPECT_EQ(position_of(*simulation, 1), (Vec2{50, 20}));
  }
}

TEST_P(Pedsim, AnAgentMovesTowardsItsWaypoint) {
  for (const std::string& integrator : integrators) {
    const auto simulation = start(walker({50, 0}, {0, 0}), {.dt = 0.2, .settings = {integrator}});
    advance(*simulation, 2);
    EXPECT_LT(position_of(*simulation, 1).x, 50);
  }
}

TEST_P(Pedsim, AnAgentStopsAtItsLastWaypoint) {
  for (const std::string& integrator : integrators) {
    const auto simulation = start(
        R"(<waypoint id="w" x="0" y="0" r="2"/><agent x="-50" y="0" route="once"><addwaypoint id="w"/></agent>)",
        {.dt = 0.5, .settings = {integrator}});
    advance(*simulation, 100);
    EXPECT_LT(length(position_of(*simulation, 1)), 2);
    EXPECT_LT(length(simulation->crowd().velocity[0]), 1e-9);
  }
}

TEST_P(Pedsim, ARowOnAnAxisStaysOnIt) {
  std::string row;
  for (int i = 0; i < 10; ++i) row += fmt::format(R"(<agent x="{}" y="1" lookahead_weight="0"/>)", 0.1 * i);
  for (const std::string& integrator : integrators) {
    const auto simulation = start(row, {.dt = 0.03, .settings = {integrator}});
    advance(*simulation, 30);
    for (const Vec2 position : simulation->crowd().position) EXPECT_NEAR(position.y, 1, 0.1);
    EXPECT_GT(distance(position_of(*simulation, 1), position_of(*simulation, 10)), 3);
  }
}

// Closed forms.

TEST_P(Pedsim, SpeedRelaxesToTheDesiredOneWhateverTheTimeStep) {
  for (const double dt : {0.01, 0.1, 0.4, 2.0}) {
    const auto simulation = start(walker({0, 0}, {100, 0}, "desired_speed='1'"), {.dt = dt});
    while (simulation->time() < 10) {
      simulation->step();
      ASSERT_NEAR(length(simulation->crowd().velocity[0]), 1 - std::exp(-simulation->time() / 0.5), 1e-12);
    }
  }
}

TEST_P(Pedsim, TheOriginalsSpeedIsSetByTheTimeStep) {
  for (const double dt : {0.1, 0.4, 0.7}) {
    const auto simulation =
        start(walker({0, 0}, {100, 0}, "desired_speed='1'"), {.dt = dt, .settings = {"integrator=original"}});
    advance(*simulation, 30);
    EXPECT_NEAR(length(simulation->crowd().velocity[0]), std::min(1.0, 2 * dt), 1e-9);
  }
}

TEST_P(Pedsim, AWalkerStopsWhereTheWallBalancesItsWish) {
  const auto simulation =
      start(walker({0, 0}, {20, 0}, "desired_speed='1.25' obstacle_weight='5' radius='0.3'") +
            R"(<obstacle x1="10" y1="-9" x2="10" y2="9"/>)");
  advance(*simulation, 60);
  EXPECT_NEAR(10 - position_of(*simulation, 1).x, 0.3 + 0.8 * std::log(5 / 1.25), 1e-6);
}

TEST_P(Pedsim, TwoAtRestPushEachOtherByTheirGroupsWeights) {
  const auto simulation =
      start(R"(<agent x="0" y="0" social_weight="1"/><agent x="0.6" y="0.8" social_weight="3"/>)");
  simulation->step();
  const double push = std::exp(-1 / 0.35) * (1 - std::exp(-0.1 / 0.5));
  EXPECT_LT(distance(simulation->crowd().velocity[slot_of(*simulation, 1)], -push * Vec2{0.6, 0.8}), 1e-7);
  EXPECT_LT(distance(simulation->crowd().velocity[slot_of(*simulation, 2)], 3 * push * Vec2{0.6, 0.8}), 1e-6);
}

TEST_P(Pedsim, LookingAheadTurnsAwayFromTheOncoming) {
  const std::string pair = walker({0, 0}, {50, 0}) + walker({19, 1}, {-50, 1});
  for (const int weight : {0, 1}) {
    const auto simulation = start(pair, {.settings = {fmt::format("lookahead_weight={}", weight)}});
    advance(*simulation, 2);
    EXPECT_EQ(position_of(*simulation, 1).y < -0.3, weight == 1);
  }
}

// The original's faults

TEST_P(Pedsim, AgentsOnOneSpotSeparate) {
  const auto simulation = start(R"(<agent x="5" y="5" n="9" dx="0" dy="0"/>)");
  advance(*simulation, 5);
  for (std::uint32_t a = 1; a <= 9; ++a) {
    for (std::uint32_t b = 1; b < a; ++b)
      EXPECT_GT(distance(position_of(*simulation, a), position_of(*simulation, b)), 0.4);
  }
}

TEST_P(Pedsim, ACornerLeaksOnlyWithTheOriginalsGuard) {
  const auto escapes = [](const std::string& integrator) {
    const std::string wedge =
        R"(<obstacle x1="0" y1="5" x2="10" y2="0"/><obstacle x1="0" y1="-5" x2="10" y2="0"/>)";
    const std::string loners =
        walker({2, 0}, {20, 0}, "n='50' dx='2' dy='6' social_weight='0' lookahead_weight='0'");
    return run(*start(wedge + loners, {.dt = 0.2, .duration = 200, .settings = {integrator}})).agents_arrived;
  };
  EXPECT_EQ(escapes("integrator=corrected"), 0);
  EXPECT_GT(escapes("integrator=original"), 0);
}

TEST_P(Pedsim, ADiagonalWallHolds) {
  const auto simulation =
      start(R"(<obstacle x1="14" y1="14" x2="17" y2="17"/>)" + walker({17, 14}, {14, 17}), {.dt = 0.4});
  for (int step = 0; step < 200; ++step) {
    simulation->step();
    ASSERT_EQ(wall_crossings(*simulation), 0);
  }
}

TEST_P(Pedsim, SomeoneCaughtInARecessIsReported) {
  const auto simulation =
      start(R"(<obstacle x1="0" y1="-2" x2="2" y2="-2"/><obstacle x1="2" y1="-2" x2="2" y2="2"/>
      <obstacle x1="2" y1="2" x2="0" y2="2"/>)" +
            walker({-2, 0}, {6, 0}));
  const Summary summary = run(*simulation);
  EXPECT_EQ(summary.ending, Ending::Stalled);
  EXPECT_LE(summary.simulated_time, 30);
  EXPECT_THAT(summary.warnings, ElementsAre(HasSubstr("agent 1 at (1.8, 0.0)")));
}

TEST_P(Pedsim, AClusterFillsItsFullWidth) {
  Box starts;
  for (const auto simulation = start(R"(<agent x="5" y="5" n="200" dx="2" dy="2"/>)");
       const Vec2 position : simulation->crowd().position) {
    starts.add(position);
  }
  EXPECT_TRUE(Box::around({5, 5}, 1).contains(starts.min) && Box::around({5, 5}, 1).contains(starts.max));
  EXPECT_GT(std::min(starts.size().x, starts.size().y), 1.9);
}

TEST_P(Pedsim, EveryRestartGivesTheSameIdsAndPaths) {
  const auto round = [] {
    return run(*start(walker({0, 0}, {9, 0}) + walker({3, 0.1}, {-9, 0}), {.duration = 1})).state_hash;
  };
  const std::uint64_t first = round();
  for (int i = 0; i < 100; ++i) ASSERT_EQ(round(), first);
}

TEST_P(Pedsim, ASlowWalkerTakesItsTime) {
  EXPECT_NEAR(
      run(*start(walker({0, 0}, {10.5, 0}), {.settings = {"desired_speed=0.5"}})).evacuation_time.value(),
      20.5, 0.15);
}

TEST_P(Pedsim, TwoWhoMeetHeadOnPassWithoutTouching) {
  for (const double dt : {0.02, 0.1, 0.4}) {
    for (const Vec2 end : {Vec2{5, 0}, Vec2{3, 4}}) {
      EXPECT_GE(
          closest_approach(walker(-end, end) + walker(end, -end), {.dt = dt, .settings = {"radius=0.3"}}),
          0.6);
    }
  }
}

TEST_P(Pedsim, TheSocialWeightKeepsPeopleFurtherApart) {
  const std::string pair = walker({-5, 0}, {5, 0}) + walker({5, 0.2}, {-5, 0.2});
  EXPECT_GT(closest_approach(pair, {.settings = {"social_weight=10"}}), closest_approach(pair, {}));
  // Looking ahead does most of the avoiding. Without it the weight matters more.
  EXPECT_GT(closest_approach(pair, {.settings = {"lookahead_weight=0", "social_weight=10"}}),
            closest_approach(pair, {.settings = {"lookahead_weight=0"}}) + 0.1);
}

TEST_P(Pedsim, ASlowWalkerGetsThroughANarrowDoor) {
  const auto simulation =
      start(R"(<obstacle x1="0" y1="0.4" x2="0" y2="9"/><obstacle x1="0" y1="-0.4" x2="0" y2="-9"/>)" +
            walker({-4, 0.2}, {3, 0}, "desired_speed='0.7'"));
  EXPECT_EQ(run(*simulation).agents_arrived, 1);
}

TEST(PedsimScenes, FlowWithTheDefaultWeights) {
  SKIP_WITHOUT_CORPUS();
  const auto scenes = files_in(corpus_path("pedsim/scenes"), ".xml");
  ASSERT_FALSE(scenes.empty());
  for (const std::string& path : scenes) {
    if (path.ends_with("singleagent.xml")) continue;  // one of its two has its goal outside the room
    const auto simulation = make_simulation(load(path));
    advance(*simulation, 150);
    double speeds = 0;
    double count = 0;
    for (int step = 0; step < 300; ++step, count += simulation->crowd().size()) {
      simulation->step();
      ASSERT_EQ(wall_crossings(*simulation), 0) << path;
      for (const Vec2 velocity : simulation->crowd().velocity) speeds += length(velocity);
    }
    EXPECT_GT(speeds / count, 0.9) << path;
  }
}

}  // namespace
}  // namespace throng::test
