#include "stream/scene.h"

#include <gmock/gmock.h>

#include "base/containers.h"
#include "base/random.h"
#include "stream/encoder.h"
#include "stream/frame_queue.h"
#include "support/frames.h"

namespace throng::test {
namespace {

Messages messages_of(const std::vector<Frame>& frames, MessageSize size, Predictor* predictor = nullptr) {
  Messages all = encode_layout(*frames[0].layout, nullptr, size, true);
  for (const Frame& frame : frames) {
    append(all, encode_metrics(frame.layout->run, frame.metrics[0], size));
    append(all, encode_frame(frame, size, predictor));
  }
  return all;
}

std::vector<Frame> frames_of(const Messages& messages) {
  Scene scene(Scene::Gaps::Patch);
  for (const Encoded& message : messages) EXPECT_TRUE(scene.apply(message.bytes));
  scene.flush();
  std::vector<Frame> frames;
  while (auto frame = scene.take()) frames.push_back(*frame);
  return frames;
}

std::size_t bytes_in(const Messages& messages) {
  std::size_t bytes = 0;
  for (const Encoded& message : messages) bytes += message.bytes.size();
  return bytes;
}

TEST(Scene, GivesBackWhatWasEncoded) {
  for (const MessageSize size : {stream_message, datagram_message}) {
    for (const std::uint32_t agents : {0, 1, 60'000}) {
      const std::vector<Frame> run = made_up_run(6, agents, 300);
      const Messages messages = messages_of(run, size);
      for (const Encoded& message : messages) ASSERT_LE(message.bytes.size(), size.max_bytes);
      expect_same(frames_of(messages), run);
    }
  }
}

// People come, go and jump by up to a hundred kilometres, so that no prediction holds.
TEST(Scene, GivesBackAnyCrowdToTheMillimetre) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed, 0, Purpose::Probe);
    std::vector<Frame> run = made_up_run(8, 0);
    const double reach = std::pow(10, random.uniform(0, 8));
    const auto millimetres = [&] { return std::round(random.uniform(-reach, reach)); };
    for (Frame& frame : run) {
      Agents agents;
      const std::uint64_t stride = 1 + random.bits() % (seed % 2 == 0 ? 2 : 9'000'000);
      for (std::uint64_t id = 1, left = random.bits() % 400; left > 0;
           --left, id += 1 + random.bits() % stride) {
        agents.id.push_back(static_cast<std::uint32_t>(id));
        agents.position.push_back(frame.layout->origin + Vec2{millimetres(), millimetres()} / 1000);
        agents.group.push_back(static_cast<std::int32_t>(random.bits() % 5));
      }
      frame.agents = std::make_shared<Agents>(std::move(agents));
    }
    Predictor predictor;
    for (const Messages& messages :
         {messages_of(run, datagram_message), messages_of(run, stream_message, &predictor)}) {
      const std::vector<Frame> back = frames_of(messages);
      ASSERT_EQ(back.size(), run.size());
      for (std::size_t i = 0; i < run.size(); ++i) {
        const Agents& sent = *run[i].agents;
        ASSERT_EQ(std::tie(back[i].agents->id, back[i].agents->group), std::tie(sent.id, sent.group));
        for (std::size_t row = 0; row < sent.size(); ++row)
          ASSERT_LT(distance(back[i].agents->position[row], sent.position[row]), 1e-6) << "seed " << seed;
      }
    }
  }
}

TEST(Scene, CarriesOverlaysAndChanges) {
  std::vector<Frame> run = made_up_run(1, 3);
  Overlay field{Overlay::NavigationField, std::string(150, 'x')};
  for (int i = 0; i < 500; ++i)
    field.marks.push_back({run[0].layout->origin + Vec2{1e3 * i, -0.25}, {-1e6, 1e6}, 7.5, UINT32_MAX});
  run[0].overlays = {std::make_shared<const Overlay>(Overlay{Overlay::Forces, "desired"}),
                     std::make_shared<const Overlay>(field)};
  run[0].metrics[0].changes = {{5, {Control::Action::Close, "west"}},
                               {5, {Control::Action::Set, "dt", "0.1"}}};
  for (const MessageSize size : {stream_message, datagram_message}) {
    const Messages messages = messages_of(run, size);
    for (const Encoded& message : messages) ASSERT_LE(message.bytes.size(), size.max_bytes);
    const std::vector<Frame> frames = frames_of(messages);
    expect_same(frames, run);
    ASSERT_EQ(frames[0].overlays.size(), 2U);
    for (const int i : {0, 1}) EXPECT_TRUE(*frames[0].overlays[i] == *run[0].overlays[i]);
  }
}

TEST(Scene, PredictionLosesNothingAndSavesBytes) {
  const std::vector<Frame> run = made_up_run(30, 500);
  Predictor predictor;
  const Messages predicted = messages_of(run, stream_message, &predictor);
  expect_same(frames_of(predicted), run);
  EXPECT_LT(bytes_in(predicted), bytes_in(messages_of(run, stream_message)) * 2 / 3);
}

TEST(Scene, TakesPartsDoubledAndOutOfOrder) {
  const std::vector<Frame> run = made_up_run(1, 2000);
  Messages messages = messages_of(run, datagram_message);
  const auto timestep = std::ranges::find(messages, Topic::Timestep, &Encoded::topic);
  std::reverse(timestep + 1, messages.end());
  Messages doubled;
  for (const Encoded& message : messages) append(doubled, {message, message});
  expect_same(frames_of(doubled), run);
}

TEST(Scene, KeepsThoseInALostPartWhereTheyWere) {
  const std::vector<Frame> run = made_up_run(2, 2000);
  Messages messages = messages_of({run[0]}, datagram_message);
  Messages second = encode_frame(run[1], datagram_message);
  second.erase(second.begin() + 1);  // the first positions, among which one agent has left
  append(messages, second);

  const Agents shown = *frames_of(messages).at(1).agents;
  ASSERT_EQ(shown.id, run[1].agents->id);
  EXPECT_EQ(shown.position.front(), run[0].agents->position[1]);
  EXPECT_EQ(shown.position.back(), run[1].agents->position.back());
}

TEST(Scene, NeverMixesTwoRuns) {
  const std::vector<Frame> first = made_up_run(3, 10, 5);
  const std::vector<Frame> second = made_up_run(2, 4, 2);
  Messages messages = messages_of({first[0], first[1]}, stream_message);
  append(messages, messages_of({second[0]}, stream_message));
  append(messages, encode_frame(first[2], stream_message));  // a straggler
  append(messages, messages_of({second[1]}, stream_message));
  expect_same(frames_of(messages), {first[0], first[1], second[0], second[1]});
}

TEST(Scene, ReturnsToARunThatAnotherSenderHasOnlyInterrupted) {
  const std::vector<Frame> lasting = made_up_run(4, 10, 5);
  const std::vector<Frame> brief = made_up_run(1, 4, 2);
  Messages messages = messages_of({lasting[0]}, stream_message);
  append(messages, messages_of(brief, stream_message));
  for (std::size_t i = 1; i < lasting.size(); ++i)
    append(messages, messages_of({lasting[i]}, stream_message));
  expect_same(frames_of(messages), {lasting[0], brief[0], lasting[3]});
}

TEST(Scene, GivesNoSurfaceWithoutAnArea) {
  Frame frame = made_up_run(1, 1)[0];
  Layout layout = *frame.layout;
  layout.surfaces = {{.region = {{{0, 0}, {1, 0}}}}};
  frame.layout = std::make_shared<Layout>(layout);
  EXPECT_TRUE(frames_of(messages_of({frame}, stream_message)).empty());
}

TEST(Frame, IsChargedForItsMetricsAndForALayoutOfItsOwn) {
  const std::vector<Frame> run = made_up_run(2, 1, 1000);
  Frame next = run[1];
  const std::size_t sharing = next.bytes_beyond(run.data());
  next.layout = std::make_shared<Layout>(*next.layout);
  next.metrics[0].metrics.resize(next.metrics[0].metrics.size() + 400);
  EXPECT_GE(next.bytes_beyond(run.data()), sharing + 1000 * sizeof(WallShape) + 400 * sizeof(Metric));
}

TEST(Scene, GivesOnlySoundFramesFromDamagedMessages) {
  const Messages sound = messages_of(made_up_run(4, 150), datagram_message);
  Random random(3, 0, Purpose::Placement);
  int refused = 0;
  int given = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    Scene scene(Scene::Gaps::Patch);
    for (Encoded message : sound) {
      // The run's id is spared, or the scene would take the message for another run's and look no further.
      if (random.uniform() < 0.2)
        message.bytes[9 + random.bits() % (message.bytes.size() - 9)] = static_cast<char>(random.bits());
      refused += scene.apply(message.bytes) ? 0 : 1;
    }
    while (const auto frame = scene.take()) {
      ++given;
      const Agents& agents = *frame->agents;
      ASSERT_EQ(std::ranges::adjacent_find(agents.id, std::greater_equal()), agents.id.end());
      ASSERT_EQ(agents.position.size(), agents.size());
      ASSERT_TRUE(agents.speed.empty() || agents.speed.size() == agents.size());
      ASSERT_TRUE(std::ranges::all_of(agents.position, is_finite));
    }
  }
  EXPECT_GT(refused, 1000);
  EXPECT_GT(given, 1000);
}

TEST(Scene, MetricsThatNoFrameFollowsAreRefusedInTheEnd) {
  MetricSample sample;
  for (int i = 0; i < 10'000; ++i) sample.metrics.push_back({std::to_string(i), 1.0});
  Scene scene;
  const auto takes = [&](const Encoded& message) { return scene.apply(message.bytes); };
  while (sample.frame < 1000 && std::ranges::all_of(encode_metrics(1, sample, stream_message), takes))
    ++sample.frame;
  EXPECT_EQ(sample.frame, 800);
}

TEST(FrameQueue, DropsTheOldestWhenFull) {
  FrameQueue queue(0, FrameQueue::WhenFull::DropOldest);
  for (const Frame& frame : made_up_run(5, 3)) queue.push(frame);
  queue.close();
  const Frame last = queue.pop().value();
  EXPECT_EQ(last.index, 4);
  EXPECT_TRUE(queue.exhausted());
}

}  // namespace
}  // namespace throng::test
