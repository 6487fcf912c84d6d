#include <gmock/gmock.h>

#include <future>
#include <nlohmann/json.hpp>

#include "support/programs.h"
#include "throng/throng.h"

namespace throng::api {
namespace {

using namespace throng::test;
using ::testing::HasSubstr;

auto fails_with(const std::string& words) {
  return ::testing::ThrowsMessage<std::runtime_error>(HasSubstr(words));
}

void run_until(Simulation& simulation, double time) {
  for (int steps = 0; steps < 100'000 && simulation.time() < time - 1e-9; ++steps) simulation.step();
}

nlohmann::json outcome_of(Simulation& simulation) {
  while (simulation.step()) continue;
  return nlohmann::json::parse(simulation.summary());
}

Scenario plane() {
  Scenario scenario;
  scenario.add_exit("east", {20, 0}, 1);
  scenario.add_exit("north", {0, 10}, 1);
  scenario.add_group("walkers", 1, {}, {}, {"east"});
  scenario.set("desired_speed", "1");
  return scenario;
}

const std::string room = R"(<scenario version="1" duration="200">
  <surface id="room" points="0,0 10,0 10,6 0,6"/>
  <door id="gate" x1="10" y1="2" x2="10" y2="4" state="closed"/>
  <agent name="guests" n="10" x="3" y="3" dx="4" dy="4"/>
</scenario>)";

TEST(Native, AFileRunsToTheServersResult) {
  const Scratch folder;
  const std::string path = source_path("examples/office.xml");
  succeed({"throng", "run", path, "--no-listen", "--seed", "5", "--summary", folder.path("s.json")});
  const auto expected = nlohmann::json::parse(read_file(folder.path("s.json")));

  Scenario edited = Scenario::load(path);
  const Scenario copy = edited;
  edited.set("seed", "5");
  for (const Scenario& scenario : {Scenario::load(path, {"seed=5"}), edited}) {
    Simulation simulation(scenario, 1);
    EXPECT_EQ(outcome_of(simulation)["state_hash"], expected["state_hash"]);
  }
  EXPECT_NE(nlohmann::json::parse(Simulation(copy).summary())["seed"], 5);
}

// The engine sorts its crowd in each step, between a listener's call and a force's.
TEST(Native, AnIdFindsItsAgentFromWithinAStep) {
  Scenario scenario = plane();
  scenario.add_group("crowd", 30, {0, -5}, {8, 8}, {"north"});
  Simulation simulation(scenario, 1);
  int found = 0;
  int mistaken = 0;
  const auto look_up = [&](std::uint32_t id) {
    ++(simulation.agent(id).value().id == id ? found : mistaken);
  };
  simulation.on_frame([&](const Frame&) { look_up(1); });
  simulation.add_force([&](const Agent& agent, const Surroundings&) { return (look_up(agent.id), Vec2{}); });
  run_until(simulation, 2);
  EXPECT_GT(found, 300);
  EXPECT_EQ(mistaken, 0);
}

TEST(Native, AgentsAreAddedRemovedAndCounted) {
  Simulation simulation(plane());
  const std::uint32_t added = simulation.add_agent("walkers", {10, 0});
  EXPECT_EQ(simulation.agent(added)->position.x, 10);
  run_until(simulation, 2);
  EXPECT_NEAR(simulation.agent(added)->position.x, 12, 0.1);
  simulation.remove_agent(1);
  EXPECT_FALSE(simulation.agent(1));
  EXPECT_EQ(simulation.agents().size(), 1);
  EXPECT_THAT([&] { simulation.remove_agent(1); }, fails_with("there is no agent 1"));
  EXPECT_NEAR(outcome_of(simulation)["evacuation_time"], 9, 0.2);

  simulation.add_agent("walkers", {17, 0});
  const auto outcome = outcome_of(simulation);
  EXPECT_NEAR(outcome["evacuation_time"], 11, 0.3);
  EXPECT_EQ(outcome["agents_created"], 3);
  EXPECT_EQ(outcome["agents_arrived"], 3);
}

TEST(Native, ARunThatHasEmptiedStillEndsAtItsDuration) {
  Scenario scenario = plane();
  scenario.set("duration", "3");
  Simulation simulation(scenario);
  simulation.remove_agent(1);
  for (int i = 0; i < 1000; ++i) simulation.step();
  EXPECT_NEAR(simulation.time(), 3, 1e-6);
}

class NativeWithModel : public ::testing::TestWithParam<std::string> {};

TEST_P(NativeWithModel, AgentsAreSteeredPushedAndSent) {
  Scenario scenario = plane();
  scenario.add_wall({-15, -15}, {25, -15});
  scenario.add_wall({-15, 15}, {25, 15});
  scenario.set("model", GetParam());
  Simulation simulation(scenario);
  simulation.steer(1, Vec2{-1, 0});
  run_until(simulation, 6);
  EXPECT_LT(simulation.agent(1)->position.x, -3);

  simulation.steer(1, std::nullopt);
  simulation.add_force([](const Agent&, const Surroundings& around) {
    return Vec2{0, around.time() < 12 ? -1.5 : 0};
  });
  run_until(simulation, 12);
  EXPECT_LT(simulation.agent(1)->position.y, -2);

  simulation.send(1, {"north"});
  Vec2 last;
  do last = simulation.agent(1)->position;
  while (simulation.step());
  EXPECT_LT(length(last - Vec2{0, 10}), 2);
}

INSTANTIATE_TEST_SUITE_P(Native, NativeWithModel,
                         ::testing::Values("anticipation-velocity", "pedsim", "collision-free-speed", "gcfm",
                                           "gompertz", "optimal-steps", "cellular", "gradient-navigation",
                                           "social-force", "heuristics", "reynolds", "optimal-velocity",
                                           "biomechanics"));

TEST(Native, ALineMovesUpWhenSomeoneIsTakenOutOfIt) {
  for (const char* counter : {R"(<queue id="desk" x="10" y="0" direction="0" service="5"/>)",
                              R"(<waypoint id="desk" x="10" y="0" r="3" wait="5" places="1"/>)"}) {
    Simulation simulation(Scenario::parse(std::string("<scenario version='1' duration='200'>") + counter + R"(
      <waypoint id="out" x="16" y="0" r="1" exit="true"/>
      <agent n="6" x="6" y="0" dx="2" dy="3"><addwaypoint id="desk"/><addwaypoint id="out"/></agent></scenario>)"));
    run_until(simulation, 4.5);
    std::vector<Agent> agents = simulation.agents();
    std::ranges::sort(agents, {}, [](const Agent& agent) { return -agent.position.x; });
    simulation.remove_agent(agents[0].id);
    simulation.send(agents[2].id, {"out"});
    simulation.remove_agent(agents[3].id);
    EXPECT_THAT(outcome_of(simulation)["evacuation_time"].get<double>(),
                ::testing::AllOf(::testing::Gt(19.5), ::testing::Lt(35)))
        << counter;
  }
}

TEST(Native, DoorsOpenAndWallsPush) {
  Scenario scenario = Scenario::parse(room);
  scenario.add_wall({0.1, 0}, {0.1, 6}, "piston");
  scenario.set("desired_speed", "0");
  Simulation pushed(scenario);
  pushed.move_wall("piston", {5, 0}, 5);
  run_until(pushed, 5.5);
  ASSERT_EQ(pushed.agents().size(), 10);
  for (const Agent& agent : pushed.agents()) EXPECT_GT(agent.position.x, 5.1);
  EXPECT_THAT([&] { pushed.move_wall("pisston", {1, 0}); }, fails_with("piston"));

  Simulation locked(Scenario::parse(room));
  run_until(locked, 20);
  EXPECT_EQ(locked.agents().size(), 10);
  EXPECT_THAT([&] { locked.add_agent("guests", {11, 3}); }, fails_with("no surface"));
  locked.add_agent("guests", {1, 1});
  locked.set_door("gate", true);
  EXPECT_EQ(outcome_of(locked)["doors"][0]["count"], 11);
}

TEST(Native, AModelOfOnesOwnSeesItsSurroundingsAndCannotCrossWalls) {
  Scenario scenario = plane();
  scenario.add_wall({5, -5}, {5, 5}, "leaf");
  scenario.add_group("bystanders", 1, {0, 2}, {});
  scenario.set("dt", "0.1");
  bool looked_round = false;
  Simulation simulation(scenario, [&](const Agent& agent, const Surroundings& around) {
    if (agent.id == 1 && around.time() == 0) {
      looked_round = true;
      EXPECT_EQ(around.neighbours(1.9).size(), 0);
      EXPECT_EQ(around.neighbours(2.1).at(0).group, 1);
      EXPECT_FALSE(around.nearest_wall(4.9));
      EXPECT_EQ(around.nearest_wall(9)->x, 5);
      EXPECT_NEAR(around.wall_along({10, 4})->y, 2, 1e-12);
    }
    return agent.id == 1 ? 2 * around.desired_velocity() : Vec2{std::nan(""), 0};
  });
  run_until(simulation, 1);
  EXPECT_TRUE(looked_round);
  EXPECT_NEAR(simulation.agent(1)->position.x, 2, 1e-12);
  run_until(simulation, 9);
  EXPECT_NEAR(simulation.agent(1)->position.x, 5 - simulation.agent(1)->radius, 1e-6);
  EXPECT_EQ(simulation.agent(2)->position.y, 2);
  simulation.turn_wall("leaf", {5, 5}, 90);
  run_until(simulation, 10);
  EXPECT_GT(simulation.agent(1)->position.x, 6);
}

TEST(Native, AModelOfOnesOwnGivesOneResultOnAnyNumberOfThreads) {
  Scenario scenario;
  scenario.add_exit("out", {200, 0}, 1);
  scenario.add_group("all", 3000, {}, {80, 80}, {"out"});
  scenario.set("duration", "0.5");
  const Behaviour flock = [](const Agent&, const Surroundings& around) {
    Vec2 sum = around.desired_velocity();
    for (const Agent& other : around.neighbours(2)) sum = sum + 0.1 * other.velocity;
    return sum;
  };
  Simulation one(scenario, flock, 1);
  Simulation two(scenario, flock, 2);
  EXPECT_EQ(outcome_of(one)["state_hash"], outcome_of(two)["state_hash"]);
}

TEST(Native, ListenersLogsAndViewersGetTheSameFrames) {
  const Scratch folder;
  Simulation simulation(plane());
  run_until(simulation, 1);
  std::vector<Frame> heard;
  simulation.on_frame([&](const Frame& frame) { heard.push_back(frame); });
  simulation.record(folder.path("run.mcap"));
  Reader live = Reader::connect(simulation.serve({.listen = "0"}));
  std::vector<Frame> received;
  const auto receive = [&] {
    const std::optional<Frame> frame = live.next();
    if (frame) received.push_back(*frame);
    return frame.has_value();
  };
  simulation.set_metric("mine", 1);
  run_until(simulation, 1.2);
  receive();
  simulation.set_metric("mine", 2);
  outcome_of(simulation);
  auto finishing = std::async(std::launch::async, [&] { simulation.finish(); });
  while (receive()) continue;
  finishing.get();
  EXPECT_FALSE(simulation.step());

  EXPECT_EQ(heard.front().index, 11);
  EXPECT_TRUE(heard.back().agents.empty());
  ASSERT_EQ(received.size(), heard.size());
  Reader log = Reader::open(folder.path("run.mcap"));
  for (std::size_t i = 0; i + 1 < heard.size(); ++i) {
    for (const Frame& frame : {received[i], log.next().value()}) {
      EXPECT_EQ(frame.metrics.at("mine"), i < 2 ? 1 : 2);
      EXPECT_LT(length(frame.agents.at(0).position - heard[i].agents.at(0).position), 1e-3);
      EXPECT_NEAR(frame.agents.at(0).velocity.x, 1, 0.02);
    }
  }
  EXPECT_THAT(call({"throng", "run", folder.path("run.mcap")}).errors, HasSubstr("holds no scenario"));
}

TEST(Native, DrawnLinesLastTheirTime) {
  const Scratch folder;
  Simulation simulation(plane());
  simulation.record(folder.path("run.mcap"));
  run_until(simulation, 1);
  simulation.draw_line({1, 2}, {3, 4}, 0xFF0000);
  simulation.draw_line({0, 0}, {0, 1}, 0x00FF00, 0.5);
  run_until(simulation, 3);
  simulation.finish();

  succeed({"throng", "convert", folder.path("run.mcap"), folder.path("run.txt"), "--format", "pedsim"});
  const std::string messages = read_file(folder.path("run.txt"));
  EXPECT_THAT(messages, HasSubstr(R"(sx="1" sy="2" ex="3" ey="4" duration="1" red="1" green="0")"));
  EXPECT_THAT(messages, HasSubstr(R"(sx="0" sy="0" ex="0" ey="1" duration="5" red="0" green="1")"));
}

TEST(Native, AStalledRunGoesOnWhenItsDoorOpens) {
  std::string endless = room;
  Simulation simulation(Scenario::parse(endless.replace(endless.find("duration"), 14, "")));
  EXPECT_EQ(outcome_of(simulation)["agents_arrived"], 0);
  simulation.set_door("gate", true);
  EXPECT_EQ(outcome_of(simulation)["agents_arrived"], 10);
}

TEST(Native, ServingTellsItsAddressBeforeItWaitsForTheViewer) {
  Simulation simulation(plane());
  Reader live = Reader::connect(simulation.serve({.listen = "0", .wait_for_viewer = true}));
  auto first = std::async(std::launch::async, [&] { return live.next(); });
  simulation.step();
  EXPECT_EQ(first.get().value().index, 0);
}

TEST(Native, AnEditedScenarioHasOnlyTheWarningsThatStillHold) {
  Scenario scenario =
      Scenario::parse("<scenario version='1' colour='red'><waypoint id='w' x='0' y='0' r='0'/></scenario>");
  scenario.add_group("g", 1, {}, {}, {"w"});
  EXPECT_THAT(Simulation(scenario).warnings(),
              ::testing::UnorderedElementsAre(HasSubstr("'colour'"), HasSubstr("radius of 0")));
}

TEST(Native, AHeightChoosesTheFloor) {
  Simulation simulation(Scenario::load(source_path("examples/office.xml")));
  EXPECT_EQ(simulation.agent(simulation.add_agent("staff", {12, 7}, 2.8)).value().z, 3);
  EXPECT_EQ(simulation.agent(simulation.add_agent("staff", {12, 7})).value().z, 0);
  EXPECT_THAT(
      [&] {
        simulation.add_agent("staff", {4, 12.5}, 0);
      },
      fails_with("on no surface near a height of 0 m"));
}

TEST(Native, MistakesAreNamed) {
  Scenario scenario = plane();
  EXPECT_THAT([] { Scenario::parse("<scenario version='1'>\n<agent n='x'/></scenario>"); },
              fails_with("scenario:2"));
  EXPECT_THAT([] { Scenario::load("/no/such.xml"); }, fails_with("/no/such.xml"));
  EXPECT_THAT([&] { scenario.set("raduis", "1"); }, fails_with("radius"));
  EXPECT_THAT([&] { scenario.add_exit("east", {}, 1); }, fails_with("already"));
  EXPECT_THAT([&] { scenario.add_group("g", 1, {}, {}, {"eest"}); }, fails_with("east"));
  EXPECT_THAT([&] { scenario.add_wall({std::nan(""), 0}, {}); }, fails_with("a wall's start is nan"));

  Simulation simulation(scenario);
  simulation.add_force([&](const Agent& agent, const Surroundings&) {
    simulation.remove_agent(agent.id);
    return Vec2{};
  });
  EXPECT_THAT([&] { simulation.step(); }, fails_with("only between steps"));
}

}  // namespace
}  // namespace throng::api
