// Sources, waits, lights, target changers and the teleporter, with the collision-free speed model.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

std::string strip(const std::string& id, double x, const std::string& more = "") {
  return fmt::format(R"(<waypoint id="{}" points="{} 0, {} 0, {} 40, {} 40" {}/>)", id, x, x + 1, x + 1, x,
                     more);
}

std::string walkers(int count, const std::vector<std::string>& route) {
  std::string text =
      fmt::format(R"(<agent n="{}" x="0" y="20" dx="{}" dy="{}" pitch="2" placing="rows" route="once">)",
                  count, count > 1 ? 2 : 0, count > 1 ? 2 * count : 0);
  for (const std::string& id : route) text += "<addwaypoint id='" + id + "'/>";
  return text + "</agent>";
}

std::unique_ptr<Simulation> start(const std::string& elements) {
  return simulation_of("<model name='collision-free-speed' desired_speed='1'/>" + elements);
}

/// When and where each person left.
std::vector<std::pair<double, Vec2>> departures(const std::string& elements) {
  const auto simulation = start(elements);
  std::vector<std::pair<double, Vec2>> all;
  while (!simulation->deserted() && simulation->time() < 3000) {
    simulation->step();
    for (Slot slot = 0; slot < simulation->crowd().size(); ++slot) {
      if (simulation->crowd().person[slot].presence == Presence::Arrived)
        all.emplace_back(simulation->time(), simulation->crowd().position[slot]);
    }
  }
  return all;
}

const std::string out = strip("out", 10, "exit='true'");

TEST(Targets, HoldPeopleAndGiveThemASpeed) {
  EXPECT_NEAR(
      departures(strip("a", 4, "wait='7' leaving_speed='2'") + out + walkers(1, {"a", "out"})).at(0).first,
      4 + 7 + 3, 0.11);
  EXPECT_NEAR(departures(strip("out", 10, "exit='true' reach='2'") + walkers(1, {"out"})).at(0).first, 8,
              0.06);
}

TEST(Targets, ServeAsManyAtOnceAsTheyHavePlaces) {
  const auto left = departures(strip("out", 2, "exit='true' wait='5' places='2'") + walkers(6, {"out"}));
  ASSERT_EQ(left.size(), 6U);
  for (int i = 0; i < 6; ++i) EXPECT_NEAR(left[i].first, 2 + 5 * (1 + std::floor(i / 2.0)), 0.16);
}

TEST(Targets, DrawWaitsFromTheirDistribution) {
  const auto left =
      departures(strip("out", 2, "exit='true' wait='exponential(5)'") +
                 R"(<source x="0" y="20" dy="38" every="4" total="200"><addwaypoint id="out"/></source>)");
  ASSERT_EQ(left.size(), 200U);
  double sum = 0;
  for (int i = 0; i < 200; ++i) sum += left[i].first - 4 * i - 2;
  EXPECT_NEAR(sum / 200, 5, 3 * 5 / std::sqrt(200));
  // With a constant wait, people would leave 4 s apart, as they came.
  int regular = 0;
  for (int i = 1; i < 200; ++i) regular += std::abs(left[i].first - left[i - 1].first - 4) < 1 ? 1 : 0;
  EXPECT_LT(regular, 100);
}

TEST(Targets, ALightLetsPeoplePassOnlyWhileItIsGreen) {
  const auto time_with = [](const std::string& light) {
    return departures(strip("a", 4, light) + out + walkers(1, {"a", "out"})).at(0).first;
  };
  EXPECT_NEAR(time_with("green='5' red='20'"), 10, 0.06);
  EXPECT_NEAR(time_with("green='3' red='20'"), 23 + 6, 0.11);
}

TEST(Targets, TheNearestAlternativeWillDoWithEveryWayOfRouting) {
  for (const std::string way :
       {"router='direct'", "router='global-shortest'", "router='global-shortest' floor_field='unit'"}) {
    const auto left = departures("<model " + way + "/>" + strip("near", -6, "exit='true'") +
                                 R"(<waypoint id="far" x="30" y="20" exit="true">
        <alternative id="near"/></waypoint>)" +
                                 walkers(1, {"far"}));
    EXPECT_NEAR(left.at(0).first, 5, 0.06) << way;
  }
}

TEST(Targets, AnExitForAllTakesPassersBy) {
  EXPECT_NEAR(
      departures(strip("pit", 3, "exit='true' for_all='true'") + out + walkers(1, {"out"})).at(0).first, 3,
      0.06);
}

/// The shares of 600 people who leave at x = 5 and at x = 7, and not at x = 10.
Vec2 shares_after(const std::string& changer) {
  const auto left = departures(strip("a", 5, "exit='true'") + strip("b", 7, "exit='true'") + out +
                               "<changer points='1 0, 3 0, 3 40, 1 40' " + changer +
                               R"(><addwaypoint id="a"/><addwaypoint id="b"/></changer>
      <source x="0" y="20" dy="38" n="5" every="1" total="600"><addwaypoint id="out"/></source>)");
  EXPECT_EQ(left.size(), 600U);
  Vec2 counts;
  for (const auto& [time, place] : left)
    counts += place.x < 6 ? Vec2{1, 0} : place.x < 8 ? Vec2{0, 1} : Vec2{};
  return counts / 600;
}

TEST(Changers, DrawOnceForEachPersonByTheirRule) {
  for (const auto& [changer, shares] : {std::pair<std::string, Vec2>{"chances='0.3'", {0.3, 0}},
                                        {"rule='one' chances='1 2 1'", {0.25, 0.5}},
                                        {"rule='one' chances='0.1 0.2'", {0.1, 0.2}},
                                        {"rule='one'", {0.5, 0.5}},
                                        {"rule='each' chances='0.5 0.5'", {0.5, 0.25}}})
    EXPECT_LT(distance(shares_after(changer), shares), 0.06) << changer;
  EXPECT_THAT(input_error_of([] { shares_after("rule='each' chances='1'"); }), HasSubstr("needs 2 chances"));
}

TEST(Changers, SendSomeoneAfterALeaderUntilThatOneLeaves) {
  const auto simulation =
      start(R"(<waypoint id="via" x="0" y="60"/>)" + strip("east", 20, "exit='true'") + out +
            R"(<changer points="1 0, 2 0, 2 22, 1 22" rule="follow"><addwaypoint id="east"/></changer>)" +
            walkers(1, {"out"}) +
            R"(<agent x="0" y="30" route="once"><addwaypoint id="via"/><addwaypoint id="east"/></agent>)");
  advance(*simulation, 25);
  EXPECT_GT(position_of(*simulation, 1).y, 40);
  EXPECT_EQ(run(*simulation).agents_arrived, 2);
}

TEST(Sources, FillRowsFirstAndCarryTheRestOver) {
  const auto simulation = start(
      out +
      R"(<source n="9" x="0.5" y="20.5" dx="1" dy="1" placing="rows" until="0"><addwaypoint id="out"/></source>)");
  ASSERT_EQ(simulation->created(), 4);
  EXPECT_LT(distance(position_of(*simulation, 2), {0.603, 20.201}), 1e-9);
  EXPECT_EQ(run(*simulation).agents_arrived, 9);
}

TEST(Sources, KeepToTheirPolygonHoweverSmall) {
  const auto triangle = start(out + R"(<agent n="30" points="0 0, 6 0, 0 6"/>)");
  ASSERT_EQ(triangle->created(), 30);
  for (const Vec2 place : triangle->crowd().position) EXPECT_LT(place.x + place.y, 6);
  EXPECT_EQ(
      start(out +
            R"(<agent points="0.4 0, 0.8 0.4, 0.4 0.8, 0 0.4" placing="rows" pitch="0.3" radius="0.39"/>)")
          ->created(),
      1);
}

TEST(Sources, RandomIntervalsMakeAPoissonProcess) {
  const auto simulation =
      start(strip("out", 1, "exit='true'") +
            "<source x='0' y='20' dy='38' every='exponential(0.5)'><addwaypoint id='out'/></source>");
  double squares = 0;
  for (int second = 0; second < 1000; ++second) {
    const std::int64_t before = simulation->created();
    advance(*simulation, 1);
    squares += std::pow(simulation->created() - before - 2, 2);
  }
  EXPECT_NEAR(simulation->created(), 2000, 3 * std::sqrt(2000));
  EXPECT_NEAR(squares / 1000, 2, 0.3) << "the variance equals the mean";
}

TEST(Teleporter, MakesACorridorARingForEveryKindOfModel) {
  for (const char* model : {"collision-free-speed", "optimal-steps"}) {
    const auto simulation = simulation_of(
        drawing::room("ring", {0, 0}, {14, 40}) + strip("end", 12) + "<teleporter x1='1' x2='11'/>" +
            R"(<agent x="2" y="20" desired_speed="1"><addwaypoint id="end"/></agent>)",
        {.model = model});
    advance(*simulation, 33);
    EXPECT_NEAR(position_of(*simulation, 1).x, 5, 0.05) << model;
  }
}

TEST(Treads, AreAStairForOtherModelsToo) {
  const auto left = departures("<model stair_up_speed='0.5'/><treads points='2 0, 5 0, 5 40, 2 40' n='10'/>" +
                               out + walkers(1, {"out"}));
  EXPECT_NEAR(left.at(0).first, 7 + 6, 0.11);
}

}  // namespace
}  // namespace throng::test
