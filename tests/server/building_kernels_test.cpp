#include <gtest/gtest.h>

#include <map>

#include "base/process.h"
#include "support/instruction_sets.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::test {
namespace {

using namespace drawing;

// With a pillar, doors, a closed door and a floor overhead, so that every way of being out of sight occurs.
const std::string building =
    surface("a", rectangle({0, 0}, {10, 10}), "", rectangle({6, 4}, {6.2, 7})) +
    room("b", {10, 0}, {16, 10}) + room("up", {0, 0}, {10, 10}, "z='3'") +
    door("ab", {10, 3}, {10, 5}, "from='a' to='b'") +
    door("shut", {10, 7}, {10, 9}, "from='a' to='b' state='closed'") + door("exit", {16, 4}, {16, 6}) +
    door("chute", {0, 4}, {0, 6}, "from='up'") +
    R"xml(<agent n="150" surface="a" radius="uniform(0.15, 0.22)"/><agent n="60" surface="b"/><agent n="60" surface="up"/>)xml";

class BuildingKernels : public ::testing::TestWithParam<std::string> {};

// The run would amplify any difference, so both kernels are given the same state each time.
TEST_P(BuildingKernels, AgreeOnEveryInstructionSet) {
  const auto simulation =
      simulation_of(building, {.model = GetParam(), .settings = {"desired_speed=uniform(0.8, 1.6)"}});
  const Scenario& scenario = simulation->scenario();
  const Sight sight(scenario, simulation->walls());
  Workers workers(1);
  const auto velocities = [&](Kernel kernel) {
    const auto model = make_model(scenario, kernel);
    Crowd crowd = simulation->crowd();
    Grid grid(model->needs().cell_size, {});
    grid.sort(crowd, workers);
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      model->admit(crowd.person[slot], crowd.traits_of(slot));
      crowd.direction[slot] = direction_at(crowd.person[slot].id);
    }
    model->move({crowd, grid, simulation->walls(), simulation->doors(), sight, simulation->itineraries(),
                 workers, simulation->dt(), 1, 0});
    std::map<std::uint32_t, Vec2> by_id;
    for (Slot slot = 0; slot < crowd.size(); ++slot) by_id[crowd.person[slot].id] = crowd.velocity[slot];
    return by_id;
  };

  int compared = 0;
  int apart = 0;
  for (int round = 0; round < 20; ++round) {
    advance(*simulation, 0.3);
    const auto expected = velocities(Kernel::Reference);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const OnlyTarget only(target);
      for (const auto& [id, velocity] : velocities(Kernel::Tuned)) {
        ++compared;
        apart += distance(velocity, expected.at(id)) < 0.02 * simulation->dt() ? 0 : 1;
      }
    }
  }
  // Rounding may decide who is just in the way or just in sight, and the models jump there.
  EXPECT_GT(compared, 4000);
  EXPECT_LE(apart, compared / 1000);
}

// Narrower instruction sets have no fused multiply-add, and so round differently.
TEST_P(BuildingKernels, GiveOneHashWithAvx2AndAvx512) {
  std::map<std::int64_t, std::uint64_t> hashes;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (target != HWY_AVX2 && target != HWY_AVX3) continue;
    const OnlyTarget only(target);
    hashes[target] = run(*simulation_of(building, {.model = GetParam(), .duration = 5})).state_hash;
  }
  if (hashes.size() < 2) GTEST_SKIP() << "this machine lacks one of them";
  EXPECT_EQ(hashes[HWY_AVX2], hashes[HWY_AVX3]);
}

TEST_P(BuildingKernels, GiveOneHashWithAnyThreads) {
  if (core_count() < 2) GTEST_SKIP() << "this machine has one core";
  const Scenario scenario =
      scenario_of(surface("hall", rectangle({0, 0}, {60, 60}), "", rectangle({30, 20}, {32, 40})) +
                      room("lobby", {60, 0}, {70, 60}) + door("in", {60, 10}, {60, 50}) +
                      door("exit", {70, 5}, {70, 55}) + people(5000, {0, 0}, {70, 60}),
                  {.model = GetParam()});
  const auto one = make_simulation(scenario, Kernel::Tuned, 1);
  const auto many = make_simulation(scenario, Kernel::Tuned, 0);
  while (one->arrived() < 10) {
    one->step();
    many->step();
    ASSERT_EQ(one->state_hash(), many->state_hash()) << "step " << one->steps();
  }
}

TEST_P(BuildingKernels, FloorsDoNotFeelEachOther) {
  const std::string floors = room("down", {0, 0}, {10, 4}) + room("up", {0, 0}, {10, 4}, "z='3'") +
                             door("a", {10, 0}, {10, 4}, "from='down'") +
                             door("b", {0, 0}, {0, 4}, "from='up'") + person({1, 2}, 1, "surface='down'");
  const auto alone = simulation_of(floors, {.model = GetParam()});
  const auto beneath = simulation_of(floors + R"(<agent n="40" surface="up"/>)", {.model = GetParam()});
  advance(*alone, 5);
  advance(*beneath, 5);
  EXPECT_GT(position_of(*alone, 1).x, 5);
  EXPECT_EQ(position_of(*alone, 1), position_of(*beneath, 1));
}

INSTANTIATE_TEST_SUITE_P(Models, BuildingKernels,
                         ::testing::Values("anticipation-velocity", "collision-free-speed", "gcfm",
                                           "gompertz", "pedsim", "gradient-navigation", "social-force"));

}  // namespace
}  // namespace throng::test
