// Runs of the unmodified libpedsim, which the reference kernel has to reproduce with integrator=original.

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "base/text.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

Scenario scenario_from(const nlohmann::json& setup) {
  Scenario scenario{.dt = setup["h"].get<double>(), .parameters = {{"integrator", "original"}}};
  for (const auto& wall : setup["obstacles"])
    scenario.walls.push_back({{{wall["x1"], wall["y1"]}, {wall["x2"], wall["y2"]}}});
  for (const auto& waypoint : setup["waypoints"]) {
    scenario.targets.push_back({.centre = {waypoint["x"], waypoint["y"]}, .radius = waypoint["r"]});
  }
  for (const auto& agent : setup["agents"]) {
    Group group{.centre = {agent["x"], agent["y"]},
                .route = agent["waypoints"],
                .circular = agent["behaviour"] == "circular"};
    if (agent["follow"] >= 0) group.follows = agent["follow"].get<std::uint32_t>();
    group.parameters["desired_speed"] = agent["vmax"].dump();
    for (const auto& [force, weight] : agent["factors"].items())
      group.parameters[force + "_weight"] = weight.dump();
    scenario.groups.push_back(group);
  }
  return scenario;
}

class PedsimGolden : public ::testing::TestWithParam<std::string> {};

TEST_P(PedsimGolden, IsReproduced) {
  SKIP_WITHOUT_CORPUS();
  const std::string stem = corpus_path("pedsim/golden/" + GetParam());
  const auto setup = nlohmann::json::parse(read_file(stem + ".json"));
  const auto simulation = make_simulation(scenario_from(setup), Kernel::Reference);
  const std::string table = read_file(stem + ".csv");
  const auto rows = split(table, "\r\n");
  double worst = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const auto cells = split(rows[i], ",");
    while (simulation->steps() < parse_integer(cells[0])) simulation->step();
    const Slot slot = slot_of(*simulation, parse_integer(cells[1]) + 1);
    worst = std::max(
        {worst,
         distance(simulation->crowd().position[slot], {parse_number(cells[2]), parse_number(cells[3])}),
         distance(simulation->crowd().velocity[slot], {parse_number(cells[4]), parse_number(cells[5])})});
    ASSERT_LT(worst, 1e-9) << rows[i];
  }
  EXPECT_EQ(simulation->steps(), setup["steps"]);
  RecordProperty("worst", format_number(worst));
}

INSTANTIATE_TEST_SUITE_P(Pedsim, PedsimGolden,
                         ::testing::Values("one_walker", "head_on_pair", "crossing_four", "beside_wall",
                                           "into_wall", "circular_waypoints", "follow", "bottleneck_30"),
                         [](const auto& name) { return name.param; });

}  // namespace
}  // namespace throng::test
