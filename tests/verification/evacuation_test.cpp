// Ways in which a simulated evacuation can go wrong, each in its smallest form.

#include <gmock/gmock.h>

#include "scenario/catalogue.h"
#include "support/files.h"
#include "support/simulations.h"
#include "validation/drawing.h"
#include "validation/trial.h"
#include "validation/validation.h"

namespace throng::test {
namespace {

using namespace drawing;
using ::testing::HasSubstr;
using validation::Outcome;
using validation::Trial;

class Evacuation : public ::testing::TestWithParam<std::string> {
 protected:
  static Trial trial(const std::string& elements, int seed = 1) {
    return {GetParam(), elements, static_cast<std::uint64_t>(seed)};
  }
};

TEST_P(Evacuation, PassesTheQuickValidation) {
  for (const validation::Case& tried : validation::all_cases()) {
    // The experiments only report on contact, and would take it a minute.
    if (!tried.quick || (GetParam() == "contact" && tried.id[0] == 'E')) continue;
    const validation::Finding finding = validation::examine(tried, GetParam());
    EXPECT_NE(finding.verdict, validation::Verdict::Fail) << tried.id << ": " << finding.measured;
  }
}

TEST_P(Evacuation, DoorCountsAddUp) {
  const Outcome outcome =
      trial(room("room", {0, 0}, {5, 5}) + room("corridor", {5, 1}, {15, 4}) +
            door("inner", {5, 2.1}, {5, 2.9}) + door("exit", {15, 1}, {15, 4}) +
            door("unused", {9, 4}, {10, 4}, "state='closed'") + people(25, {0, 0}, {5, 5}))
          .run();
  EXPECT_EQ(outcome.count("inner"), 25);
  EXPECT_EQ(outcome.count("exit"), 25);
  EXPECT_EQ(outcome.count("unused"), 0);
  EXPECT_EQ(outcome.rooms[0].egress_time, outcome.door("inner").passages.last);
  EXPECT_EQ(outcome.rooms[1].egress_time, outcome.evacuation_time);
}

TEST_P(Evacuation, GoingBackCountsAgainstGoingThrough) {
  const Outcome outcome =
      trial(
          room("a", {0, 0}, {5, 5}) + room("b", {5, 0}, {10, 5}) + door("inner", {5, 1}, {5, 4}) +
          door("exit", {0, 1}, {0, 4}) +
          R"(<waypoint id="there" x="8" y="2.5"/><outside id="out"/><agent x="2" y="2.5" route="once"><addwaypoint id="there"/><addwaypoint id="out"/></agent>)")
          .run();
  EXPECT_EQ(outcome.count("inner"), 0);
  EXPECT_EQ(outcome.door("inner").passages.curve.size(), 2U);
  EXPECT_EQ(outcome.count("exit"), 1);
}

TEST_P(Evacuation, AJamPressesNobodyIntoAPillar) {
  const Trial jam =
      trial(surface("room", rectangle({0, 0}, {10, 10}), "", rectangle({8.5, 4.75}, {9, 5.25})) +
            door("exit", {10, 4.5}, {10, 5.5}) + people(100, {0, 0}, {8, 10}));
  int strays = 0;
  const Outcome outcome = jam.run([&](const Simulation& simulation, Slot slot) {
    strays += jam.scenario().surfaces[0].region.contains(simulation.crowd().position[slot]) ? 0 : 1;
  });
  EXPECT_EQ(strays, 0);
  EXPECT_EQ(outcome.count("exit"), 100);
  EXPECT_EQ(outcome.agents_remaining, 0);
}

const std::string small_room = room("room", {0, 0}, {4, 4}) + door("exit", {4, 1.4}, {4, 2.6});

TEST_P(Evacuation, TwoOnOneSpotAreRefusedOrSeparated) {
  const Trial twins = trial(small_room + person({2, 2}, 1) + person({2, 2}, 1));
  if (model_spec(GetParam()).soft_bodies) {
    EXPECT_EQ(twins.run().count("exit"), 2);
  } else {
    EXPECT_THAT(input_error_of([&] { twins.run(); }), HasSubstr("where someone else does"));
  }
}

TEST_P(Evacuation, PeopleWhoAreShutInWait) {
  const Outcome outcome = trial(small_room + people(5, {0, 0}, {4, 4}) +
                                R"(<close door="exit" start="0"/><open door="exit" start="10"/>)")
                              .run();
  EXPECT_GE(outcome.door("exit").passages.first, 10);
  EXPECT_EQ(outcome.count("exit"), 5);
  EXPECT_THAT(outcome.warnings, ::testing::IsEmpty());
}

TEST_P(Evacuation, AClosedDoorIsLeftUnlessItWillOpenAgain) {
  const std::string corridor = room("corridor", {0, 0}, {20, 3}) + door("left", {0, 0}, {0, 3}) +
                               door("right", {20, 0}, {20, 3}) + people(10, {5, 0}, {9, 3});
  EXPECT_EQ(trial(corridor + R"(<close door="left" start="2"/>)").run().count("right"), 10);
  const Outcome waiting =
      trial(corridor + R"(<close door="left" start="2" temporary="true"/><open door="left" start="40"/>)")
          .run();
  EXPECT_EQ(waiting.count("left"), 10);
  EXPECT_GE(waiting.door("left").passages.first, 40);
}

// A floor field has no lanes, so this is not asked of Vadere's models.
class KeepingLanes : public Evacuation {};

INSTANTIATE_TEST_SUITE_P(Models, KeepingLanes,
                         ::testing::Values("anticipation-velocity", "collision-free-speed", "gcfm",
                                           "gompertz", "pedsim"));

TEST_P(KeepingLanes, ACornerCostsLittleFlow) {
  const std::string crowd = people(200, {0, 0}, {26, 4});
  const double straight =
      trial(room("corridor", {0, 0}, {44, 4}) + door("exit", {44, 0}, {44, 4}) + crowd).run().flow("exit");
  const Outcome bent = trial(surface("corridor", {{0, 0}, {34, 0}, {34, 14}, {30, 14}, {30, 4}, {0, 4}}) +
                             door("exit", {30, 14}, {34, 14}) + crowd)
                           .run();
  RecordProperty("flow_against_straight", std::to_string(bent.flow("exit") / straight));
  EXPECT_GT(bent.flow("exit"), 0.7 * straight);
}

TEST_P(Evacuation, LargeBodiesStartApartOrAreRefused) {
  const auto simulation =
      make_simulation(trial(small_room + people(40, {0, 0}, {4, 4}, "radius='0.25'")).scenario());
  const std::vector<Vec2>& positions = simulation->crowd().position;
  ASSERT_EQ(positions.size(), 40U);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) EXPECT_GE(distance(positions[i], positions[j]), 0.5 - 1e-9);
  }
  EXPECT_THAT(input_error_of([&] {
                trial(small_room + people(200, {0, 0}, {4, 4}, "name='class' radius='0.25'")).run();
              }),
              HasSubstr("the group 'class' has more people than fit"));
}

TEST_P(Evacuation, ADoorThatIsTooNarrowIsNoWay) {
  EXPECT_EQ(trial(small_room + door("slit", {0, 2}, {0, 2.3}) + people(10, {0, 0}, {2, 4}, "radius='0.18'"))
                .run()
                .count("exit"),
            10);
}

TEST_P(Evacuation, ARunEndsThoughNotAllFitAtTheirTarget) {
  const auto simulation = simulation_of(room("hall", {0, 0}, {20, 8}) + R"(<waypoint id="w" x="15" y="4"/>)" +
                                            people(20, {0, 0}, {8, 8}, "", "w"),
                                        {.model = GetParam()});
  EXPECT_NE(run(*simulation, {.after_step = [&] { return simulation->time() < 2000; }}).ending,
            Ending::Interrupted);
}

TEST_P(Evacuation, TheSeedDecides) {
  const auto hash = [](int seed) {
    return trial(small_room + people(20, {0, 0}, {4, 4}), seed).run().state_hash;
  };
  EXPECT_EQ(hash(1), hash(1));
  EXPECT_NE(hash(1), hash(2));
}

INSTANTIATE_TEST_SUITE_P(Models, Evacuation,
                         ::testing::Values("anticipation-velocity", "collision-free-speed", "gcfm",
                                           "gompertz", "pedsim", "optimal-steps", "cellular",
                                           "gradient-navigation", "social-force", "heuristics", "reynolds",
                                           "optimal-velocity", "biomechanics", "crossing", "contact"));

TEST(Jam, BroadBodiesDoNotBlockADoorForGood) {
  for (int seed = 1; seed <= 5; ++seed) {
    const Trial trial("collision-free-speed",
                      room("hall", {0, 0}, {14, 14}) + door("exit", {14, 6.5}, {14, 7.5}) +
                          people(200, {0, 0}, {14, 14}, "radius='0.3'"),
                      seed);
    EXPECT_EQ(trial.run().count("exit"), 200) << seed;
  }
}

}  // namespace
}  // namespace throng::test
