#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "base/process.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string wall(Vec2 from, Vec2 to, const std::string& more = "") {
  return fmt::format(R"(<obstacle x1="{}" y1="{}" x2="{}" y2="{}" {}/>)", from.x, from.y, to.x, to.y, more);
}

TEST(Grid, OffersEveryNeighbourOnce) {
  Random random(2, 0, Purpose::Placement);
  Workers workers(1);
  Grid grid({0.5, 2}, {});
  Crowd crowd;
  for (int round = 0; round < 5; ++round) {
    crowd.resize(crowd.size() + 200);
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      const double reach = slot % 97 == 0 ? 1e5 : crowd.person[slot].presence == Presence::New ? 15 : 0.3;
      crowd.position[slot] += {random.uniform(-reach, reach), random.uniform(-reach, reach)};
      if (slot % 10 == 3) crowd.person[slot].presence = Presence::Arrived;
    }
    const Slot staying = crowd.size() - (crowd.size() + 6) / 10;
    grid.sort(crowd, workers);
    ASSERT_EQ(crowd.size(), staying);

    constexpr double range = 5;
    NeighbourSearch search(grid, range);
    for (Span block; block.end < crowd.size();) {
      block = grid.block_at(block.end, std::min(crowd.size(), block.end + 16));
      std::multiset<Slot> offered;
      for (const Span span : search.around(block)) {
        for (Slot j = span.begin; j < span.end; ++j) offered.insert(j);
      }
      for (Slot i = block.begin; i < block.end; ++i) {
        for (Slot j = 0; j < crowd.size(); ++j) {
          ASSERT_TRUE(distance(crowd.position[i], crowd.position[j]) > range || offered.count(j) == 1);
        }
      }
    }
  }
}

TEST(Engine, ThreadsDoNotChangeAnyStep) {
  if (core_count() < 2) GTEST_SKIP() << "this machine has one core";
  const Scenario scenario = scenario_of(counterflow(6000, 0.5) + wall({0, -20}, {3, 20}));
  const auto one = make_simulation(scenario, Kernel::Tuned, 1);
  const auto many = make_simulation(scenario, Kernel::Tuned, 0);
  for (int step = 1; step <= 30; ++step) {
    one->step();
    many->step();
    ASSERT_EQ(one->state_hash(), many->state_hash()) << "step " << step;
  }
}

TEST(Engine, TheHashTellsSeedsAndFinishedRunsApart) {
  const auto hash = [](std::int64_t seed) {
    const auto simulation = simulation_of(R"(<waypoint id="out" x="5" y="0" exit="true"/>
        <agent x="0" y="0" n="3" dx="2" dy="2"><addwaypoint id="out"/></agent>)",
                                          {.seed = seed});
    const Summary summary = run(*simulation);
    EXPECT_EQ(summary.agents_remaining, 0);
    return summary.state_hash;
  };
  EXPECT_EQ(hash(1), hash(1));
  EXPECT_NE(hash(1), hash(2));
}

// A crowd amplifies the last bit of its start within seconds, anywhere. Floats out there would be off by 0.25
// m at once.
TEST(Engine, SurveyCoordinatesGiveTheSameWalk) {
  const Vec2 shift{692152, 5337384};
  const auto near = simulation_of(counterflow(40, 0.2) + wall({2, -3}, {2, 3}));
  const auto far = simulation_of(counterflow(40, 0.2, shift) + wall(shift + Vec2{2, -3}, shift + Vec2{2, 3}));
  advance(*near, 1);
  advance(*far, 1);
  for (std::uint32_t id = 1; id <= 40; ++id)
    EXPECT_LT(distance(position_of(*near, id) + shift, position_of(*far, id)), 1e-5);
}

TEST(Engine, NobodyCrossesAWallInRandomGeometry) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed, 0, Purpose::Placement);
    const auto point = [&] {
      return Vec2{std::round(random.uniform(-8, 8)), std::round(random.uniform(-8, 8))};
    };
    std::string elements = counterflow(120, 1) + R"(<agent x="0" y="0" n="5"><addwaypoint id="1"/></agent>)";
    Vec2 corner;  // so that some start on a wall
    for (int i = 0; i < 12; ++i) {
      const Vec2 next = point();
      elements += wall(std::exchange(corner, next), next);
    }
    const auto simulation =
        simulation_of(elements, {.seed = seed,
                                 .dt = seed % 2 == 0 ? 0.1 : 1,
                                 .settings = {"obstacle_weight=0", "desired_speed=uniform(1, 6)"}});
    for (int step = 0; step < 100; ++step) {
      simulation->step();
      ASSERT_EQ(wall_crossings(*simulation), 0) << "seed " << seed << ", step " << step;
      ASSERT_TRUE(std::ranges::all_of(simulation->crowd().position, is_finite));
    }
  }
}

TEST(Engine, ABrokenModelCannotSpreadNaN) {
  const Scenario scenario = scenario_of(wall({5, -1}, {5, 1}));
  Walls walls(scenario);
  Doors doors(scenario, walls);
  Workers workers(1);
  Crowd crowd;
  crowd.resize(1);
  crowd.previous[0] = {1, 2};
  crowd.position[0] = crowd.velocity[0] = {std::nan(""), infinity};
  Guard({}, walls, doors).check_moves(crowd, 0.1, 0, workers);
  EXPECT_EQ(crowd.position[0], (Vec2{1, 2}));
  EXPECT_EQ(crowd.velocity[0], Vec2{});
}

TEST(Engine, SourcesKeepTheirScheduleAndTheCountAddsUp) {
  const auto simulation = simulation_of(R"(<waypoint id="out" x="4" y="0" exit="true"/>
      <source x="0" y="0" n="2" dy="3" start="0.3" every="0.7" until="2.4"><addwaypoint id="out"/></source>)");
  std::vector<std::int64_t> steps_with_newcomers;
  while (!simulation->deserted()) {
    const std::int64_t before = simulation->created();
    simulation->step();
    if (simulation->created() > before) steps_with_newcomers.push_back(simulation->steps());
    ASSERT_EQ(simulation->created(), simulation->arrived() + simulation->remaining());
  }
  EXPECT_THAT(steps_with_newcomers, ElementsAre(3, 10, 17, 24));
  EXPECT_EQ(simulation->arrived(), 8);
}

TEST(Engine, AnExitTakesOnlyThoseWhoHeadForIt) {
  const auto simulation =
      simulation_of(R"(<waypoint id="out" x="3" y="0" r="2" exit="true"/><waypoint id="far" x="9" y="0"/>
      <agent x="0" y="0" route="once"><addwaypoint id="far"/></agent>)");
  const Summary summary = run(*simulation);
  EXPECT_EQ(summary.agents_remaining, 1);
  EXPECT_EQ(summary.ending, Ending::AtRest);
  EXPECT_EQ(summary.evacuation_time, std::nullopt);
}

TEST(Engine, ALongStepDoesNotMissASmallTarget) {
  const auto simulation = simulation_of(R"(<waypoint id="out" x="10" y="0" r="0.01" exit="true"/>
      <agent x="0" y="0" desired_speed="1.3"><addwaypoint id="out"/></agent>)",
                                        {.dt = 1});
  EXPECT_EQ(run(*simulation).evacuation_time, 8);
}

TEST(Engine, ACircularRouteGoesRoundAndRound) {
  const auto simulation = simulation_of(R"(<waypoint id="a" x="5" y="0"/><waypoint id="b" x="-5" y="0"/>
      <agent x="0" y="0" desired_speed="1"><addwaypoint id="a"/><addwaypoint id="b"/></agent>)");
  int passes = 0;
  for (int step = 0; step < 600; ++step) {
    simulation->step();
    passes += simulation->crowd().position[0].x * simulation->crowd().previous[0].x < 0 ? 1 : 0;
  }
  EXPECT_EQ(passes, 6);  // 8 m and a turn for each
}

TEST(Engine, FollowersKeepBehindTheirLeaderAndThenGoTheirOwnWay) {
  const auto simulation = simulation_of(R"(
      <waypoint id="east" x="30" y="0" exit="true"/><waypoint id="north" x="25" y="15" r="2" exit="true"/>
      <agent name="guide" x="0" y="0" desired_speed="1"><addwaypoint id="east"/></agent>
      <agent x="-3" y="0" n="6" dx="2" dy="3" desired_speed="1.5" follow="guide"><addwaypoint id="north"/></agent>)");
  advance(*simulation, 25);
  EXPECT_NEAR(position_of(*simulation, 1).x, 24.5, 1) << "they must not hold the leader up";
  for (std::uint32_t id = 2; id <= 7; ++id)
    EXPECT_LT(distance(position_of(*simulation, id), position_of(*simulation, 1)), 4);
  EXPECT_EQ(run(*simulation).agents_arrived, 7);
}

TEST(Engine, AQueueServesOneAtATimeInALine) {
  const auto simulation = simulation_of(R"(
      <queue id="desk" x="0" y="0" direction="90" service="20"/><waypoint id="out" x="4" y="0" exit="true"/>
      <source x="-3" y="-8" every="1.5" until="6" desired_speed="1.2"><addqueue id="desk"/><addwaypoint id="out"/></source>)");
  advance(*simulation, 24);
  for (std::uint32_t id = 1; id <= 5; ++id)
    EXPECT_LT(distance(position_of(*simulation, id), {0, -0.9 * (id - 1)}), 0.3) << id;
  const Summary summary = run(*simulation);
  EXPECT_EQ(summary.agents_arrived, 5);
  EXPECT_THAT(summary.evacuation_time.value(), AllOf(::testing::Gt(100), ::testing::Lt(115)));
  EXPECT_THAT(summary.warnings, ElementsAre());
}

TEST(Engine, AQueueEndsBeforeAnOpenDoor) {
  const auto simulation = simulation_of(R"(
      <surface id="room" points="0,0 6,0 6,10 0,10"/><door id="out" x1="0" y1="4" x2="0" y2="6"/>
      <queue id="desk" x="4" y="5" direction="0" service="100"/>
      <source x="3" y="1" every="2" total="7"><addqueue id="desk"/></source>)");
  advance(*simulation, 60);
  EXPECT_EQ(simulation->remaining(), 7);
}

TEST(Engine, SomeoneWhoIsPushedOutOfAQueueGivesUpTheirPlace) {
  const auto simulation = simulation_of(R"(
      <surface id="room" points="0,0 10,0 10,10 0,10"/><door id="out" x1="0" y1="10" x2="10" y2="10"/>
      <obstacle id="ram" x1="3" y1="7" x2="7" y2="7"/><move obstacle="ram" start="5" duration="8" dy="4"/>
      <queue id="desk" x="5" y="8.5" direction="90" service="30"/>
      <outside id="street"/><agent x="5" y="8"><addqueue id="desk"/></agent>
      <agent x="5" y="3" start="15"><addqueue id="desk"/><addwaypoint id="street"/></agent>)");
  advance(*simulation, 15);
  ASSERT_EQ(simulation->arrived(), 1);
  advance(*simulation, 60);
  EXPECT_EQ(simulation->arrived(), 2);
}

TEST(Engine, WallsMoveAndTurnOnTime) {
  const auto simulation = simulation_of(wall({0, 0}, {2, 0}, "id='w'") + R"(<agent x="50" y="50"/>
      <move obstacle="w" start="1.05" duration="2" dy="4"/>
      <rotate obstacle="w" start="4" duration="1" angle="90"/>
      <move obstacle="w" start="6" dx="-1"/>)");
  const auto expect_at = [&](double time, Segment expected) {
    advance(*simulation, time - simulation->time());
    const Segment actual = simulation->walls().movable()[0].segment;
    EXPECT_LT(distance(actual.from, expected.from) + distance(actual.to, expected.to), 1e-9) << time;
  };
  expect_at(1, {{0, 0}, {2, 0}});
  expect_at(2, {{0, 1.9}, {2, 1.9}});
  expect_at(4, {{0, 4}, {2, 4}});
  expect_at(4.5, {{0, 4}, {std::sqrt(2), 4 + std::sqrt(2)}});
  expect_at(5.9, {{0, 4}, {0, 6}});
  expect_at(6, {{-1, 4}, {-1, 6}});
}

TEST(Engine, AMovingWallPushesPeopleButNotThroughAnother) {
  const auto simulation = simulation_of(
      wall({0, -9}, {0, 9}, "id='piston'") + wall({10, -9}, {10, 9}) +
          R"(<move obstacle="piston" duration="2" dx="20"/><agent x="3" y="0" n="20" dx="4" dy="6" desired_speed="0"/>)",
      {.dt = 0.4});
  for (int step = 0; step < 20; ++step) {
    simulation->step();
    const double piston = simulation->walls().movable()[0].segment.from.x;
    for (const Vec2 position : simulation->crowd().position)
      ASSERT_TRUE(position.x > piston && position.x < 10);
  }
  EXPECT_GT(simulation->walls().movable()[0].segment.from.x, 9.5);
  EXPECT_THAT(simulation->warnings(), ElementsAre(HasSubstr("'piston' is held up")));
}

TEST(Engine, ARevolvingDoorSweepsPeopleAlong) {
  const auto simulation = simulation_of(wall({-4, 0}, {4, 0}, "id='door'") + R"(
      <rotate obstacle="door" duration="4" angle="180" x="0" y="0"/><agent x="1" y="0.5" desired_speed="0"/>)");
  for (int step = 0; step < 40; ++step) {
    simulation->step();
    const Segment door = simulation->walls().movable()[0].segment;
    ASSERT_GT(cross(unit(door.span()), position_of(*simulation, 1) - door.from), 0.15);
  }
  EXPECT_LT(position_of(*simulation, 1).x, -1);
}

TEST(Engine, OneWhoIsStuckIsReportedWhileOthersWalk) {
  const auto simulation = simulation_of(wall({2, -5}, {2, 5}) + R"(
      <waypoint id="behind" x="6" y="0"/><waypoint id="far" x="500" y="50"/>
      <agent x="0" y="0"><addwaypoint id="behind"/></agent><agent x="0" y="50"><addwaypoint id="far"/></agent>)",
                                        {.duration = 70});
  EXPECT_THAT(run(*simulation).warnings,
              ElementsAre(HasSubstr("agent 1 at (1.8, 0.0) on the way to 'behind'")));
}

TEST(Engine, ACrowdThatWaitsForAGateHasNotStalled) {
  const auto simulation =
      simulation_of(wall({2, -5}, {2, 5}, "id='gate'") + R"(<move obstacle="gate" start="40" dy="20"/>
      <waypoint id="out" x="6" y="0" exit="true"/><agent x="0" y="0"><addwaypoint id="out"/></agent>)");
  EXPECT_GT(run(*simulation).evacuation_time.value(), 40);
}

}  // namespace
}  // namespace throng::test
