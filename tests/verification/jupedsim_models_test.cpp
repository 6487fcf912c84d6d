// JuPedSim's models against their equations and against what JuPedSim computed.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "models/ellipses/forces.h"
#include "support/files.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::test {
namespace {

TEST(Gcfm, TheForceFollowsItsTable) {
  const ellipses::Gcfm gcfm{{0.3, 3, 2, 0.1}, {0.2, 3, 2, 0.1}, 0};
  const ellipses::Body walker{{1, 0}, {1, 0}, {0.5, 0.2}, 1.2};
  const ellipses::Body standing{{}, {}, {0.2, 0.2}, 0};
  const double s = std::pow(0.3 * 1.2 + 1, 2);
  EXPECT_NEAR(gcfm.from_person(walker, standing, {1, 0}, 0.7 + 1.25), s / 1.25, 1e-12);
  EXPECT_NEAR(gcfm.from_person(walker, standing, {1, 0}, 0.7 + 0.1), 3 * s / 0.6, 1e-12);
  EXPECT_EQ(gcfm.from_person(walker, standing, {1, 0}, 0.7 + 2.01), 0);
  EXPECT_EQ(gcfm.from_person(walker, standing, {-1, 0}, 1), 0) << "behind";
  EXPECT_NEAR(gcfm.from_wall(walker, {{1, 0}, 2, true}), std::pow(0.2 * 1.2 + 1, 2) / 1.5, 1e-12);
  for (const double joint : {0.4, 0.6, 1.9, 2.0})
    EXPECT_NEAR(gcfm.people.falloff(joint - 1e-7), gcfm.people.falloff(joint + 1e-7), 1e-5);
}

TEST(Gompertz, TheForceFollowsItsCurve) {
  const ellipses::Gompertz gompertz{{3, 0.25, 3}, {10, 0.7, 3}};
  const ellipses::Body walker{{1, 0}, {1, 0}, {0.5, 0.2}, 1.2};
  EXPECT_NEAR(gompertz.from_person(walker, walker, {1, 0}, 0.999), 3 * 1.2 * std::exp(-0.25), 1e-12);
  EXPECT_NEAR(gompertz.from_person(walker, walker, {0, 1}, 0.799), 3 * 1.2 * std::exp(-0.25 * std::exp(3)),
              1e-12);
  EXPECT_EQ(gompertz.from_person(walker, walker, {-1, 0}, 0.5), 0);
}

TEST(CollisionFreeSpeed, AFollowerKeepsItsTimeGap) {
  const auto simulation =
      simulation_of(drawing::room("lane", {0, 0}, {99, 4}) + drawing::door("exit", {99, 0}, {99, 4}) +
                    drawing::person({1, 2}, 1.5, "time_gap='1.4'") + drawing::person({5, 2}, 0.5) +
                    "<model name='collision-free-speed'/>");
  advance(*simulation, 30);
  EXPECT_NEAR(distance(position_of(*simulation, 1), position_of(*simulation, 2)), 0.4 + 1.4 * 0.5, 1e-4);
}

class CollisionFreeSpeedGolden : public ::testing::TestWithParam<std::string> {};

TEST_P(CollisionFreeSpeedGolden, IsReproduced) {
  SKIP_WITHOUT_CORPUS();
  const std::string stem = corpus_path("jupedsim/golden/" + GetParam());
  const auto setup = nlohmann::json::parse(read_file(stem + ".json"));
  const auto point = [](const nlohmann::json& pair) { return Vec2{pair[0], pair[1]}; };
  Scenario scenario{.dt = setup["dt"].get<double>(), .model = "collision-free-speed"};
  const auto& corners = setup["walkable_polygon"];
  for (std::size_t i = 0; i < corners.size(); ++i)
    scenario.walls.push_back({{point(corners[i]), point(corners[(i + 1) % corners.size()])}});
  for (const auto& agent : setup["agents"]) {
    Group group{.centre = point(agent["position"]),
                .route = {static_cast<std::uint32_t>(scenario.targets.size())}};
    for (const char* key : {"desired_speed", "radius", "time_gap"}) group.parameters[key] = agent[key].dump();
    scenario.groups.push_back(group);
    scenario.targets.push_back({.centre = point(agent["goal"]), .radius = 0.01});
  }

  const std::string table = read_file(stem + ".csv");
  const auto rows = split(table, "\r\n");
  for (const auto& [kernel, tolerance] :
       {std::pair(Kernel::Reference, 1e-6), std::pair(Kernel::Tuned, 5e-3)}) {
    const auto simulation = make_simulation(scenario, kernel);
    double worst = 0;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const auto cells = split(rows[i], ",");
      while (simulation->steps() < parse_integer(cells[0])) simulation->step();
      worst = std::max(worst, distance(position_of(*simulation, parse_integer(cells[1])),
                                       {parse_number(cells[2]), parse_number(cells[3])}));
    }
    EXPECT_LT(worst, tolerance);
    EXPECT_EQ(simulation->steps(), setup["steps"]);
    RecordProperty(kernel == Kernel::Tuned ? "tuned" : "reference", fmt::format("{:.1e}", worst));
  }
}

INSTANTIATE_TEST_SUITE_P(JuPedSim, CollisionFreeSpeedGolden,
                         ::testing::Values("pair_head_on", "file_slow_leader", "twenty_beside_wall"),
                         [](const auto& name) { return name.param; });

TEST(JuPedSim, TheDemosTakeAsLongAsInVersion07) {
  SKIP_WITHOUT_CORPUS();
  const std::string table = read_file(corpus_path("jupedsim/demo_results.csv"));
  std::map<std::string, std::vector<double>> times;
  for (const std::string_view row : split(table, "\r\n")) {
    if (row.starts_with("demo") || row.find("broken") != std::string_view::npos) continue;
    const auto cells = split(row, ",");
    times[std::string(cells[0])].push_back(parse_number(cells[8]));
  }
  ASSERT_EQ(times.size(), 7U);
  for (const auto& [demo, theirs] : times) {
    double mean = 0;
    for (const int seed : {1, 2, 3})
      mean += run(*make_simulation(load(corpus_path("jupedsim/" + demo), {.seed = seed})))
                  .evacuation_time.value() /
              3;
    EXPECT_GE(mean, 0.8 * std::ranges::min(theirs)) << demo;
    EXPECT_LE(mean, 1.2 * std::ranges::max(theirs)) << demo;
  }
}

}  // namespace
}  // namespace throng::test
