#include <fmt/core.h>
#include <gtest/gtest.h>

#include "scenario/catalogue.h"
#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::test {
namespace {

// Walls at any angle, which cross, meet in sharp corners and leave slits. Some people head for a place that
// they cannot reach.
std::string random_scene(Random& random) {
  const auto point = [&] { return Vec2{random.uniform(-6, 6), random.uniform(-6, 6)}; };
  std::string elements;
  for (Vec2 corner = point(); elements.size() < 900;) {
    const Vec2 next = point();
    elements += drawing::wall(corner, next);
    corner = random.bits() % 2 == 0 ? next : point();
  }
  for (int group = 0; group < 3; ++group) {
    const Vec2 start = point();
    const Vec2 goal = point();
    elements += fmt::format(R"(<waypoint id="{0}" x="{1}" y="{2}" exit="true"/>
      <{5} n="3" x="{3}" y="{4}" dx="4" dy="4" desired_speed="{6}"><addwaypoint id="{0}"/></{5}>)",
                            group, goal.x, goal.y, start.x, start.y, group == 0 ? "source" : "agent",
                            random.uniform(0.5, 3));
  }
  return elements;
}

class Guarantees : public ::testing::TestWithParam<std::string> {};

TEST_P(Guarantees, HoldInRandomGeometry) {
  std::int64_t arrivals = 0;
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed, 0, Purpose::Probe);
    const auto simulation = simulation_of(
        random_scene(random),
        {.model = GetParam(), .router = seed % 2 == 0 ? "direct" : "global-shortest", .seed = seed});
    while (simulation->time() < 6) {
      simulation->step();
      ASSERT_EQ(wall_crossings(*simulation), 0) << "seed " << seed << " at " << simulation->time();
      ASSERT_TRUE(std::ranges::all_of(simulation->crowd().position, is_finite));
      ASSERT_TRUE(std::ranges::all_of(simulation->crowd().velocity, is_finite));
      ASSERT_EQ(simulation->created(), simulation->arrived() + simulation->remaining());
    }
    arrivals += simulation->arrived();
  }
  EXPECT_GT(arrivals, 0);
}

INSTANTIATE_TEST_SUITE_P(EveryModel, Guarantees, ::testing::ValuesIn(model_names()));

}  // namespace
}  // namespace throng::test
