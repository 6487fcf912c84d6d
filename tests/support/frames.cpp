#include "support/frames.h"

#include <gtest/gtest.h>

#include "base/random.h"
#include "recording/formats.h"

namespace throng::test {
namespace {

constexpr Vec2 origin{692152, 5337384};

Layout made_up_layout(std::uint32_t walls) {
  Layout layout{.run = new_run_id(),
                .name = "Made <up> & \"über\"",
                .origin = origin,
                .bounds = Box::around(origin, 60)};
  for (std::uint32_t id = 0; id < walls; ++id) {
    layout.walls.push_back(
        {id, {origin + Vec2{0.5 * id, -50}, origin + Vec2{0.5 * id, -40}}, 2.5, id % 7 != 2});
  }
  layout.targets = {{TargetShape::Kind::Exit, "out", origin + Vec2{5, 5}, 1.5},
                    {TargetShape::Kind::Queue, "desk", origin, 1, 90}};
  layout.gauges = {{"gate", {origin, origin + Vec2{0, 2}}},
                   {"front", corners_of(Box::around(origin, 2)), no_surface, 0.8, {5, 60}}};
  layout.groups = {{"walkers", "adult"}, {"", "robot"}};
  layout.provenance = {"1.2.3", "abcdef", "pedsim", 42, "<scenario/>"};
  return layout;
}

Agents made_up_agents(std::uint32_t frame, std::uint32_t count) {
  Agents agents;
  for (std::uint32_t id = frame; id < frame + count; ++id) {
    Random own(1, id, Purpose::Placement);
    const auto millimetres = [&] {
      return std::round(own.uniform(-30000, 30000) + frame * own.uniform(-130, 130));
    };
    agents.id.push_back(3 * id);
    agents.position.push_back((1000 * origin + Vec2{millimetres(), millimetres()}) / 1000);
    agents.z.push_back(id % 2 == 0 ? 0 : 3.5F);
    agents.heading.push_back(static_cast<float>((id % 180) / degrees(1)));
    agents.speed.push_back(1.25F);
    agents.radius.push_back(0.25F);
    agents.group.push_back(static_cast<std::int32_t>(id % 2));
  }
  return agents;
}

}  // namespace

std::vector<Frame> made_up_run(int frames, std::uint32_t agents, std::uint32_t walls) {
  const auto layout = std::make_shared<const Layout>(made_up_layout(walls));
  std::vector<Frame> run;
  for (int index = 0; index < frames; ++index) {
    Frame frame{layout, index, index / 10.0, std::make_shared<const Agents>(made_up_agents(index, agents))};
    if (index > 0 && agents > 0) frame.removed = {3U * (index - 1)};
    frame.moved_walls = {{1, {origin, origin + Vec2{1, 0.25 * index}}}};
    if (index >= 2 && index <= 4) frame.lines = {{{origin, origin + Vec2{2, 3}}, 0x3366FF, 2, 4}};
    frame.camera = {{1, 2, 3}, {0, 1, index < 3 ? -0.5 : -1}};
    frame.metrics = {{index, frame.time, {{"count", 1.0 * index}, {"phase", "<early>"}}}};
    run.push_back(std::move(frame));
  }
  return run;
}

void expect_same(const Frame& actual, const Frame& expected) {
  SCOPED_TRACE("frame " + std::to_string(expected.index));
  EXPECT_EQ(actual.index, expected.index);
  EXPECT_EQ(actual.time, expected.time);
  EXPECT_TRUE(*actual.layout == *expected.layout);
  EXPECT_TRUE(*actual.agents == *expected.agents);
  EXPECT_EQ(actual.removed, expected.removed);
  EXPECT_TRUE(actual.moved_walls == expected.moved_walls);
  EXPECT_TRUE(actual.lines == expected.lines);
  EXPECT_TRUE(actual.camera == expected.camera);
  EXPECT_TRUE(actual.metrics == expected.metrics);
}

void expect_same(const std::vector<Frame>& actual, const std::vector<Frame>& expected) {
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t i = 0; i < actual.size() && !::testing::Test::HasFailure(); ++i)
    expect_same(actual[i], expected[i]);
}

std::vector<Frame> read_all(Source& source) {
  std::vector<Frame> frames;
  while (std::optional<Frame> frame = source.next({})) frames.push_back(std::move(*frame));
  return frames;
}

void write_all(Sink& sink, const std::vector<Frame>& frames) {
  for (const Frame& frame : frames) sink.write(frame);
}

std::string write_recording(const std::string& path, const std::vector<Frame>& frames,
                            const std::string& format) {
  const auto sink = create_recording(path, format);
  write_all(*sink, frames);
  sink->finish();
  return path;
}

}  // namespace throng::test
