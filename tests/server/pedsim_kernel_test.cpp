#include <gtest/gtest.h>

#include "models/pedsim/kernel.h"
#include "support/instruction_sets.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using pedsim::Interaction;

/// Whether a pair of `i` is so near one of the model's jumps that rounding may decide it either way.
bool on_an_edge(const Crowd& crowd, Slot i, Vec2 gaze, const pedsim::PairSettings& settings) {
  const auto near = [](double a, double b) { return std::abs(a - b) < 1e-5; };
  const auto angle = [](Vec2 a, Vec2 b) { return std::abs(std::atan2(cross(a, b), dot(a, b))); };
  for (Slot j = 0; j < crowd.size(); ++j) {
    const Vec2 offset = crowd.position[j] - crowd.position[i];
    const Vec2 relative = crowd.velocity[i] - crowd.velocity[j];
    const double apart = length(offset);
    if (j == i || apart > settings.lookahead_range + 1) continue;
    const bool in_line =
        relative != Vec2{} && apart < settings.social_range && near(cross(relative, offset / apart), 0);
    const double bearing = angle(gaze, offset);
    if (in_line || near(apart, settings.social_range) || near(apart, settings.lookahead_range) ||
        near(bearing, pedsim::lookahead_cone) || near(bearing, settings.original ? 0 : pedsim::dead_ahead) ||
        (bearing < pedsim::lookahead_cone && near(angle(gaze, crowd.velocity[j]), pedsim::oncoming_angle))) {
      return true;
    }
  }
  return false;
}

struct Case {
  const char* name;
  double density;
  Vec2 centre;
  pedsim::PairSettings settings;
};

class PedsimKernels : public ::testing::TestWithParam<Case> {};

// The run would amplify any difference, so both kernels are given the same state in every step.
TEST_P(PedsimKernels, AgreeInEveryStepOnEveryInstructionSet) {
  const Case& tried = GetParam();
  const auto simulation = simulation_of(counterflow(300, tried.density, tried.centre),
                                        {.settings = {"radius=uniform(0.15, 0.35)"}});
  const auto reference = pedsim::make_reference_kernel(tried.settings);
  const auto tuned = pedsim::make_tuned_kernel(tried.settings);
  const Sight sight(simulation->scenario(), simulation->walls());
  Workers workers(1);
  int compared = 0;
  int excused = 0;
  for (int number = 0; number < 40; ++number, simulation->step()) {
    Crowd crowd = simulation->crowd();
    Grid grid({1, 4}, tried.centre);
    grid.sort(crowd, workers);
    const Step step{crowd,
                    grid,
                    simulation->walls(),
                    simulation->doors(),
                    sight,
                    simulation->itineraries(),
                    workers,
                    0.1,
                    1,
                    number};
    const auto gaze = [&](Slot slot) {
      return direction_at(crowd.person[slot].id % 2 * 3.1 + crowd.person[slot].id * 1e-3 + 0.02 * number);
    };
    std::vector<Interaction> expected(crowd.size());
    reference->interact(step, gaze, [&](Slot slot, const Interaction& result) { expected[slot] = result; });

    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      const OnlyTarget only(target);
      tuned->interact(step, gaze, [&](Slot slot, const Interaction& result) {
        ++compared;
        // Positions are rounded to a micrometre, which turns the direction to a very close neighbour.
        const bool agree = distance(result.social, expected[slot].social) < 1e-4 &&
                           result.lookahead_votes == expected[slot].lookahead_votes;
        excused += agree ? 0 : 1;
        ASSERT_TRUE(agree || on_an_edge(crowd, slot, gaze(slot), tried.settings))
            << hwy::TargetName(target) << ", step " << number << ": off by "
            << distance(result.social, expected[slot].social);
      });
    }
  }
  EXPECT_GE(compared, 40 * 300);
  EXPECT_LT(excused, compared / 200);
}

INSTANTIATE_TEST_SUITE_P(
    Pedsim, PedsimKernels,
    ::testing::Values(Case{"Sparse", 0.1, {}, {8, 20, false}}, Case{"Dense", 2, {}, {8, 20, false}},
                      Case{"Original", 0.3, {}, {8, 20, true}},
                      Case{"FarAwayWithOtherRanges", 0.3, {4096 * 170 + 2048, -5337384}, {3, 11, false}}),
    [](const auto& tried) { return tried.param.name; });

TEST(PedsimKernel, WholeRunsStayTogetherAtFirst) {
  const std::string scene = counterflow(20, 0.2) + R"(<obstacle x1="-9" y1="2" x2="9" y2="3"/>)";
  const auto tuned = simulation_of(scene);
  const auto reference = simulation_of(scene, {}, Kernel::Reference);
  advance(*tuned, 2);
  advance(*reference, 2);
  for (std::uint32_t id = 1; id <= 20; ++id)
    EXPECT_LT(distance(position_of(*tuned, id), position_of(*reference, id)), 1e-4);
}

}  // namespace
}  // namespace throng::test
