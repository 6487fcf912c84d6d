#include <gmock/gmock.h>

#include "base/clock.h"
#include "support/frames.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::ElementsAre;

const std::string walker = R"(<waypoint id="out" x="6" y="0" exit="true"/>
    <agent x="0" y="0" desired_speed="1"><addwaypoint id="out"/></agent>)";

std::vector<Frame> frames_of(const std::string& elements, const Overrides& overrides,
                             Summary* summary = nullptr) {
  Collector collector;
  const Summary outcome = run(*simulation_of(elements, overrides), {.sinks = {&collector}});
  if (summary) *summary = outcome;
  return collector.frames;
}

double metric(const Frame& frame, const std::string& key) {
  const std::vector<Metric>& metrics = frame.metrics.at(0).metrics;
  return std::get<double>(metrics.at(std::ranges::find(metrics, key, &Metric::key) - metrics.begin()).value);
}

TEST(Run, TheFrameRateAndTheSinksDoNotChangeTheResult) {
  const std::string crowd = counterflow(50, 0.5);
  const std::uint64_t alone = run(*simulation_of(crowd, {.duration = 5})).state_hash;
  for (const double fps : {0.4, 7.0, 60.0}) {
    Summary summary;
    EXPECT_EQ(frames_of(crowd, {.duration = 5, .fps = fps}, &summary).size(), 5 * fps + 1);
    EXPECT_EQ(summary.state_hash, alone);
  }
}

TEST(Run, FramesLieBetweenTheSteps) {
  const auto steps = frames_of(walker, {.dt = 0.4, .duration = 2, .fps = 2.5});
  const auto frames = frames_of(walker, {.dt = 0.4, .duration = 2, .fps = 10});
  ASSERT_EQ(frames.size(), 21U);
  EXPECT_EQ(frames[0].agents->position[0], Vec2{});
  EXPECT_EQ(frames[12].agents->position[0], steps[3].agents->position[0]);
  EXPECT_EQ(frames[13].time, 1.3);
  EXPECT_NEAR(frames[13].agents->position[0].x,
              0.75 * steps[3].agents->position[0].x + 0.25 * steps[4].agents->position[0].x, 1e-12);
}

TEST(Run, TheLastFramesAgreeWithTheEvacuationTime) {
  Summary summary;
  const auto frames = frames_of(walker, {.dt = 0.01, .fps = 8}, &summary);
  const Frame& last_seen = frames[frames.size() - 2];
  EXPECT_LE(last_seen.time, summary.evacuation_time.value());
  EXPECT_GT(frames.back().time, summary.evacuation_time.value());
  EXPECT_EQ(metric(last_seen, "agents"), 1);
  EXPECT_EQ(metric(last_seen, "arrivals"), 0);
  EXPECT_NEAR(metric(last_seen, "mean_speed"), 1, 1e-3);
  EXPECT_GT(metric(last_seen, "real_time_factor"), 0);
  EXPECT_EQ(metric(frames.back(), "agents"), 0);
  EXPECT_EQ(metric(frames.back(), "arrivals"), 1);
  EXPECT_THAT(frames.back().removed, ElementsAre(1));
}

TEST(Run, FramesListPeopleByIdHoweverFewOfTheFirstRemain) {
  const auto frames = frames_of(R"(<waypoint id="out" x="-9" y="0" exit="true"/><agent x="9" y="9"/>
      <source x="-7" y="0" dy="1" every="0.5"><addwaypoint id="out"/></source>)",
                                {.duration = 30});
  ASSERT_EQ(frames.size(), 301U);
  for (const Frame& frame : frames) {
    ASSERT_TRUE(std::ranges::is_sorted(frame.agents->id));
    ASSERT_EQ(frame.agents->id.front(), 1U);
    ASSERT_EQ(frame.agents->id.back(), 2 + frame.index / 5);
    ASSERT_EQ(metric(frame, "agents") + metric(frame, "arrivals"), frame.agents->id.back());
  }
}

TEST(Run, LinesCamerasAndWallsKeepTheirTimes) {
  const auto frames =
      frames_of(walker + R"(<line x1="0" y1="0" x2="1" y2="1" colour="red" start="0.3" duration="0.2"/>
      <camera x="2" y="0" rx="1" start="0.6"/><camera x="1" y="0" rx="1" start="0.2"/>
      <obstacle id="w" x1="0" y1="5" x2="1" y2="5"/><move obstacle="w" duration="0.8" dy="8"/>)",
                {.dt = 0.4, .duration = 0.8});
  ASSERT_EQ(frames.size(), 9U);
  for (const Frame& frame : frames) {
    EXPECT_EQ(frame.lines.size(), frame.index == 3 || frame.index == 4 ? 1 : 0);
    EXPECT_EQ(frame.camera.value_or(Camera{}).position.x, frame.index < 2 ? 0 : frame.index < 6 ? 1 : 2);
    EXPECT_NEAR(frame.moved_walls.at(0).segment.from.y, 5.0 + frame.index, 1e-9);
  }
}

TEST(Run, PacingTakesItsTimeAndChangesNothingElse) {
  const Clock::time_point began = Clock::now();
  Pilot pilot({.speed = 10});
  const Summary paced = throng::Run(*simulation_of(walker, {.duration = 3}), pilot, {}).go();
  EXPECT_GE(seconds_since(began), 0.29);
  EXPECT_EQ(paced.state_hash, run(*simulation_of(walker, {.duration = 3})).state_hash);
}

TEST(Frames, ListEverybodyByIdWithTheirHeadingWhileIdsThinOut) {
  // One who stands outlives thousands of later ids, which walk out in all directions.
  const auto simulation = simulation_of(R"(<model name="collision-free-speed"/>
      <surface id="yard" points="0,0 70,0 70,70 0,70"/><agent x="35" y="35" desired_speed="0"/>
      <door id="s" x1="30" y1="0" x2="70" y2="0"/><door id="n" x1="0" y1="70" x2="40" y2="70"/>
      <door id="w" x1="0" y1="0" x2="0" y2="40"/><door id="e" x1="70" y1="30" x2="70" y2="70"/>
      <agent n="2500" surface="yard"/><source x="35" y="35" dx="30" dy="30" n="5" every="1"/>)",
                                        {.duration = 60, .fps = 1});
  Collector collector;
  std::size_t checked = 0;
  const auto check = [&] {
    if (collector.frames.size() == std::exchange(checked, collector.frames.size()) ||
        simulation->steps() == 1)
      return true;
    const Agents& agents = *collector.frames.back().agents;
    const Crowd& crowd = simulation->crowd();
    EXPECT_TRUE(std::ranges::is_sorted(agents.id));
    EXPECT_EQ(agents.size(), crowd.size());
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      const std::size_t row = agents.row_of(crowd.person[slot].id).value();
      const Vec2 move = crowd.position[slot] - crowd.previous[slot];
      EXPECT_EQ(agents.position[row], crowd.position[slot]);
      if (length(move) > 0.01) EXPECT_NEAR(agents.heading[row], std::atan2(move.y, move.x), 3e-7);
    }
    return true;
  };
  run(*simulation, {.sinks = {&collector}, .after_step = check});
  EXPECT_EQ(checked, 61U);
  EXPECT_LT(16 * simulation->remaining(), simulation->created());
}

}  // namespace
}  // namespace throng::test
