#include <gmock/gmock.h>

#include "base/random.h"
#include "routing/field.h"
#include "support/files.h"
#include "support/simulations.h"
#include "validation/drawing.h"
#include "validation/trial.h"

namespace throng::test {
namespace {

using namespace drawing;
using validation::Outcome;
using validation::Trial;

const std::string speed_model = "collision-free-speed";

// The way keeps a body's width from each corner, so it is a little longer than a taut string.
TEST(Field, GivesTheDistanceRoundAWall) {
  const CornerGraph graph({{{0, -5}, {0, 5}}}, {}, nullptr, 0.2);
  const Field field(graph, {{{4, 0}, {4, 0}}}, {});
  Random random(1, 0, Purpose::Placement);
  for (int i = 0; i < 200; ++i) {
    const Vec2 start{random.uniform(-9, -1), random.uniform(0, 4)};
    const double taut = distance(start, {0, 5}) + distance(Vec2{0, 5}, Vec2{4, 0});
    EXPECT_THAT(field.way_from(start).value().length,
                ::testing::AllOf(::testing::Ge(taut), ::testing::Le(taut + 1)));
  }
  EXPECT_EQ(field.way_from({7, 4}).value().length, 5);
}

TEST(Routing, APedsimSceneCanAskForAWayRoundItsWalls) {
  const std::string scene = wall({0, -4}, {0, 4}) + wall({0, 4}, {-3, 4}) + wall({0, -4}, {-3, -4}) +
                            R"(<waypoint id="w" x="5" y="0" exit="true"/>)" +
                            people(5, {-3, -1}, {-1, 1}, "", "w");
  EXPECT_EQ(run(*simulation_of(scene, {.duration = 60})).agents_arrived, 0);
  for (const char* router : {"global-shortest", "local-shortest", "quickest", "cognitive-map"})
    EXPECT_EQ(run(*simulation_of(scene, {.router = router, .duration = 60})).agents_arrived, 5) << router;
}

TEST(Routing, AGoalThatCannotBeReachedIsAnError) {
  const std::string building =
      room("a", {0, 0}, {5, 5}) + room("b", {5, 0}, {9, 5}) + door("exit", {9, 1}, {9, 2});
  EXPECT_THAT(input_error_of([&] {
                simulation_of(building + "\n" + person({2, 2}, 1));
              }),
              ::testing::AllOf(::testing::HasSubstr("test.xml:3"),
                               ::testing::HasSubstr("cannot be reached from (2, 2)")));
}

double height_at_x5(const std::string& more) {
  double y = 0;
  Trial(speed_model, room("hall", {0, 0}, {10, 10}) + door("exit", {10, 1}, {10, 9}) + more)
      .run([&](const Simulation& simulation, Slot slot) {
        if (simulation.crowd().position[slot].x < 5) y = simulation.crowd().position[slot].y;
      });
  return y;
}

TEST(Routing, GuidesAreHonoured) {
  EXPECT_NEAR(height_at_x5(person({0.5, 2}, 1)), 2, 0.01);
  EXPECT_NEAR(height_at_x5(person({0.5, 2}, 1) + R"(<guide x1="2" y1="0" x2="6" y2="8"/>)"), 1.2, 0.3)
      << "it crosses at a right angle";
}

TEST(Routing, EachDoorAimLeadsToItsOwnPoint) {
  const auto crossing = [](const char* aim, double y) {
    const auto simulation =
        simulation_of(room("hall", {0, 0}, {10, 10}) + door("exit", {10, 3}, {10, 7}) + person({1, y}, 1),
                      {.model = speed_model, .settings = {std::string("door_aim=") + aim}});
    while (simulation->arrived() == 0) simulation->step();
    return simulation->crowd().position[0].y;
  };
  EXPECT_NEAR(crossing("middle", 4), 5, 0.05);
  EXPECT_NEAR(crossing("nearest", 4), 4, 0.05);
  EXPECT_NEAR(crossing("nearest", 1), 3.3, 0.1);
  EXPECT_NEAR(crossing("straight", 4), 4, 0.05);
  EXPECT_GT(crossing("straight", 1), 3.3);
}

TEST(Routing, AnEmptyMapExploresAndACompleteOneKnows) {
  const std::string building = room("start", {0, 0}, {10, 4}) + room("cupboard", {-4, 0}, {0, 4}) +
                               room("hall", {10, 0}, {14, 4}) + door("wrong", {0, 1}, {0, 3}) +
                               door("right", {10, 1}, {10, 3}) + door("exit", {14, 1}, {14, 3});
  const Outcome knowing = Trial(speed_model, building + person({2, 2}, 1, "router='cognitive-map'")).run();
  const Outcome exploring =
      Trial(speed_model, building + person({2, 2}, 1, "router='cognitive-map' map='empty'")).run();
  EXPECT_NEAR(knowing.time(), 12, 0.1);
  EXPECT_NEAR(exploring.time(), 16, 0.5);
}

TEST(Routing, TheCorridorSensorPrefersCorridors) {
  const std::string building = room("start", {0, 0}, {4, 6}) + room("office", {4, 0}, {14, 3}) +
                               room("corridor", {4, 3}, {14, 6}, "kind='corridor'") +
                               room("end", {14, 0}, {18, 6}) + door("office", {4, 1}, {4, 2}) +
                               door("corridor", {4, 4}, {4, 5}) + door("a", {14, 1}, {14, 2}) +
                               door("b", {14, 4}, {14, 5}) + door("exit", {18, 1}, {18, 2});
  EXPECT_EQ(
      Trial(speed_model, building + person({1, 1.5}, 1, "router='cognitive-map'")).run().count("office"), 1);
  EXPECT_EQ(Trial(speed_model, building + person({1, 1.5}, 1, "router='cognitive-map' corridor_sensor='on'"))
                .run()
                .count("corridor"),
            1);
}

TEST(Routing, PatienceDecidesWhoLeavesAJam) {
  const auto far_exit = [](const std::string& more) {
    return Trial(speed_model, room("hall", {0, 0}, {25, 8}) + door("near", {0, 3.5}, {0, 4.5}) +
                                  door("far", {25, 3}, {25, 5}) + people(100, {0, 0}, {8, 8}, more))
        .run()
        .count("far");
  };
  EXPECT_GT(far_exit("router='quickest' patience='3'"), 20);
  EXPECT_EQ(far_exit("router='quickest' patience='500'"), 0);
  EXPECT_GT(far_exit("router='cognitive-map' jam_sensor='on'"), 20);
  EXPECT_EQ(far_exit("router='cognitive-map'"), 0);
}

const std::string two_exits =
    room("corridor", {0, 0}, {40, 3}) + door("left", {0, 0}, {0, 3}) + door("right", {40, 0}, {40, 3});

TEST(News, TravelsFromPersonToPersonWithinTheRadius) {
  const auto nearest_approach = [](const char* radius) {
    const auto simulation = simulation_of(
        two_exits + person({2, 0.5}, 1) + person({12, 2.5}, 1) + R"(<close door="left" start="0.5"/>)",
        {.model = speed_model, .settings = {std::string("news_radius=") + radius}});
    double least = infinity;
    for (; simulation->time() < 20; simulation->step())
      least = std::min(least, position_of(*simulation, 2).x);
    return least;
  };
  EXPECT_NEAR(nearest_approach("1"), 1, 0.2) << "has to see for itself";
  EXPECT_NEAR(nearest_approach("4"), 7, 1) << "is told on meeting";
  EXPECT_NEAR(nearest_approach("20"), 10, 1);
}

TEST(News, WhoKnowsOfNoOpenDoorTriesTheOneWithTheOldestNews) {
  const Outcome outcome =
      Trial(
          speed_model,
          two_exits + person({5, 1.5}, 2) +
              R"(<close door="left" start="1"/><close door="right" start="5"/><open door="left" start="10"/>)")
          .run();
  EXPECT_EQ(outcome.count("left"), 1);
  EXPECT_NEAR(outcome.time(), (4 + 38 + 39) / 2.0, 1);
}

TEST(News, TheNewerReportWins) {
  // The first saw the door closed and leaves. The second, who stands by it, saw it open again.
  const auto exit_taken = [](const char* reopening) {
    const std::string elements = two_exits + person({2, 1}, 1) + person({0.5, 2.5}, 0) +
                                 R"(<close door="left" start="0"/><open door="left" start=")" + reopening +
                                 "\"/>";
    return run(*simulation_of(elements,
                              {.model = speed_model, .duration = 45, .settings = {"news_radius=10"}}))
        .doors[0]
        .passages.count;
  };
  EXPECT_EQ(exit_taken("5"), 1);
  EXPECT_EQ(exit_taken("15"), 0) << "out of earshot by then";
}

TEST(Routing, NobodyIsLostWhereTwoFlightsMeetOnALanding) {
  const std::string stairs =
      room("top", {4, 0}, {9, 2}, "z='3'") + room("upper", {2, 0}, {4, 2}, "kind='stair' rise_x='0.75'") +
      room("landing", {0, 0}, {2, 4}, "z='1.5'") +
      room("lower", {2, 2}, {4, 4}, "kind='stair' z='3' rise_x='-0.75'") + door("a", {4, 0}, {4, 2}) +
      door("b", {2, 0}, {2, 2}) + door("c", {2, 2}, {2, 4}) + door("exit", {4, 2}, {4, 4}, "from='lower'");
  const Scenario scenario = scenario_of(stairs);
  Walls walls(scenario);
  Doors doors(scenario, walls);
  for (const double y : {1.97, 2.0, 2.03}) {
    Crowd crowd{.position = {{}}, .person = {{.radius = 0.2, .surface = 2}}};
    Guard({.margin = 0.5}, walls, doors).walk(crowd, 0, {{1.95, y}, {2.05, y}});
    EXPECT_TRUE(scenario.surfaces[crowd.person[0].surface].region.contains(crowd.position[0])) << y;
  }
}

TEST(Routing, EscalatorsRunOneWayAtTheirOwnSpeed) {
  const auto escalator = [](const std::string& kind) {
    return room("below", {-3, 0}, {0, 2}) +
           room("steps", {0, 0}, {10, 2}, "rise_x='0.5' kind='" + kind + "'") + door("on", {0, 0}, {0, 2}) +
           door("exit", {10, 0}, {10, 2}) +
           person({-2, 1}, 1, "stair_up_speed='0.5' escalator_up_speed='2' idle_escalator_up_speed='0.4'");
  };
  EXPECT_NEAR(Trial(speed_model, escalator("escalator-up")).run().time_between("on", "exit"), 5, 0.1);
  EXPECT_NEAR(Trial(speed_model, escalator("idle-escalator")).run().time_between("on", "exit"), 25, 0.1);
  EXPECT_THAT(input_error_of([&] { simulation_of(escalator("escalator-down")); }),
              ::testing::HasSubstr("cannot be reached"));
}

}  // namespace
}  // namespace throng::test
