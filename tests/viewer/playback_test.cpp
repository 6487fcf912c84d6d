#include "viewer/playback.h"

#include <gmock/gmock.h>

#include "net/tcp_publisher.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "viewer/comparison.h"
#include "viewer/remote.h"
#include "viewer/spool.h"

namespace throng::test {
namespace {

class Timeline : public ::testing::Test {
 protected:
  void play(std::unique_ptr<Feed> feed) {
    feed_ = std::move(feed);
    playback_.emplace(*feed_);
  }

  void play_file(const std::string& name, const std::string& format = "") {
    write_recording(scratch_.path(name), run_, format);
    play(open_file_feed(
        open_recording(scratch_.path(name), {format == "pedsim" ? std::optional(10.0) : std::nullopt}),
        metrics_));
  }

  const Frame& wait_for(std::int64_t index) {
    wait_until("frame " + std::to_string(index), [&] {
      if (auto next = playback_->advance()) shown_ = next->frame;
      return shown_ && shown_->index == index;
    });
    return *shown_;
  }

  void wait_for_end(double seconds) {
    wait_until("the end",
               [&] { return feed_->state().range.value_or(StampRange{}).last == to_stamp(seconds); });
  }

  std::size_t points() const {
    std::size_t count = 0;
    metrics_.read(
        [&](const auto& entries) { count = entries.empty() ? 0 : entries[0].numbers.points().size(); });
    return count;
  }

  Scratch scratch_;
  const std::vector<Frame> run_ = made_up_run(200, 30);
  MetricStore metrics_;
  std::optional<Remote> remote_;
  std::unique_ptr<Feed> feed_;
  std::optional<Playback> playback_;
  std::optional<Frame> shown_;
};

class TimelineOfFormat : public Timeline, public ::testing::WithParamInterface<const char*> {};

TEST_P(TimelineOfFormat, SeeksStepsAndEnds) {
  play_file("run", GetParam());
  wait_for_end(19.9);
  playback_->play(false);
  for (const std::int64_t index : {150, 20, 199, 100}) {
    playback_->seek(to_stamp(run_[index].time));
    const Agents& agents = *wait_for(index).agents;
    EXPECT_LT(distance(agents.position[3], run_[index].agents->position[3]), 1e-3);
    ASSERT_EQ(agents.speed.size(), agents.size());
    const double walked = distance(run_[index - 1].agents->position[4], run_[index].agents->position[3]);
    EXPECT_NEAR(agents.speed[3], GetParam() == std::string("mcap") ? 1.25 : 10 * walked, 0.02);
  }
  for (int i = 0; i < 3; ++i) playback_->step(-1);
  wait_for(97);
  playback_->step(1);
  wait_for(98);
  playback_->speed = 1000;
  playback_->play(true);
  wait_for(199);
  wait_until("playing to stop", [&] { return (playback_->advance(), !playback_->playing()); });
  playback_->speed = 1e-9;
  playback_->play(true);
  const auto at_start = [&] { return (playback_->advance(), playback_->position() < to_stamp(1)); };
  wait_until("playing again from the start", at_start);
  playback_->seek(to_stamp(19));
  wait_for(190);
  playback_->speed = 1000;
  playback_->loop = true;
  wait_until("the loop", at_start);
}

INSTANTIATE_TEST_SUITE_P(Each, TimelineOfFormat,
                         ::testing::Values("mcap", "plain", "xml-plain", "sqlite", "pedsim"));

TEST_F(Timeline, ComparesRecordingsOfOtherRatesAndLengths) {
  std::vector<std::unique_ptr<Recording>> both;
  both.push_back(
      open_recording(scratch_.write("short.txt", "#framerate: 4\n#x/m\n1 0 0 0\n1 1 1 0\n1 2 2 0\n")));
  both.push_back(
      open_recording(scratch_.write("long.txt", "#framerate: 1\n#x/m\n1 0 0 5\n1 1 10 5\n1 2 20 5\n")));
  play(open_file_feed(compare(std::move(both)), metrics_));
  playback_->play(false);
  for (const auto& [index, x] : {std::pair{8, Vec2{2, 20}}, {1, {1, 0}}, {5, {2, 10}}}) {
    playback_->seek(to_stamp(index / 4.0));
    const Frame& frame = wait_for(index);
    EXPECT_EQ((Vec2{frame.compared.at(0).agents->position[0].x, frame.compared.at(1).agents->position[0].x}),
              x);
    EXPECT_EQ(frame.compared[1].layout->name, "long");
  }
}

TEST_F(Timeline, FollowsALogThatIsStillBeingWritten) {
  const auto log = create_recording(scratch_.path("run.mcap"));
  play(open_file_feed(open_recording(scratch_.path("run.mcap")), metrics_));
  EXPECT_TRUE(feed_->state().growing);
  playback_->go_live();
  write_all(*log, {run_.begin(), run_.begin() + 50});
  expect_same(wait_for(49), run_[49]);
  write_all(*log, {run_.begin() + 50, run_.end()});
  log->finish();
  expect_same(wait_for(199), run_[199]);
  wait_until("all metrics", [&] { return points() == 200 && !feed_->state().growing; });
}

TEST_F(Timeline, GoesBackToBeforeItJoinedAndToLiveAgain) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  write_all(server, {run_.begin(), run_.begin() + 150});
  play(open_live_feed({.server = server.address()}, {}, &remote_.emplace(server.address(), ""), metrics_));
  wait_for(149);
  EXPECT_EQ(points(), 150U);
  wait_until("the server's history",
             [&] { return (playback_->advance(), playback_->state().range->first == 0); });
  playback_->step(-1);
  expect_same(wait_for(148), run_[148]);
  playback_->seek(to_stamp(2));
  expect_same(wait_for(20), run_[20]);

  write_all(server, {run_.begin() + 150, run_.end()});
  wait_for_end(19.9);
  playback_->step(1);
  wait_for(21);
  playback_->go_live();
  wait_for(199);
  wait_until("the second connection to close", [&] { return server.counts().viewers == 1; });
  server.finish();
  wait_until("the end", [&] { return feed_->state().source == SourceState::Ended; });
  playback_->seek(to_stamp(14.9));
  playback_->play(false);
  wait_for(149);
}

TEST_F(Timeline, AsksAgainForAFrameThatWasCutDownForAnotherView) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  write_all(server, {run_.begin(), run_.begin() + 50});
  std::atomic<std::uint32_t> most = 5;
  const auto watch = [&] { return Watch{{}, {most}}; };
  play(open_live_feed({.server = server.address()}, watch, &remote_.emplace(server.address(), ""), metrics_));
  EXPECT_EQ(wait_for(49).agents->size(), 0U);
  EXPECT_EQ(shown_->head_count(), 30U);

  most = 100;
  wait_until("everybody", [&] { return (playback_->refresh(), !wait_for(49).excerpt); });
  expect_same(*shown_, run_[49]);
  playback_.reset();
  feed_.reset();
}

TEST_F(Timeline, ReachesEveryFrameOfTheRunBeforeARestart) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  server.write(run_[0]);
  play(open_live_feed({.server = server.address()}, {}, &remote_.emplace(server.address(), ""), metrics_));
  wait_for(0);
  write_all(server, {run_.begin() + 1, run_.end()});
  write_all(server, made_up_run(5, 3));
  wait_for_end(20.4);
  wait_until("the server", [&] { return remote_->status().has_value(); });
  for (const Frame& frame : run_)
    ASSERT_EQ(*feed_->at(to_stamp(frame.time), {}).value().frame.agents, *frame.agents) << frame.index;
  EXPECT_EQ(points(), 205U);
}

TEST_F(Timeline, ATimeThatWasChosenBeforeAnyFrameCameIsShownWhenItDoes) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  play(open_live_feed({.server = server.address()}, {}, &remote_.emplace(server.address(), ""), metrics_));
  playback_->play(false);
  playback_->seek(to_stamp(2));
  wait_until("the server", [&] { return remote_->status().has_value(); });
  write_all(server, run_);
  wait_for_end(19.9);
  wait_for(20);
}

TEST(Spool, KeepsThePastOnDiskAndDropsTheOldestWhenFull) {
  const std::vector<Frame> run = made_up_run(300, 100);
  const auto add = [](Spool& spool, const Frame& frame) { spool.add({to_stamp(frame.time), frame}); };
  Spool roomy({.memory = 50'000});
  for (const Frame& frame : run) add(roomy, frame);
  for (const int index : {250, 0, 299, 17})
    expect_same(roomy.at(to_stamp(run[index].time), {}).value().frame, run[index]);

  Spool tight({.memory = 50'000, .each_log = 1, .logs = 3});
  for (const Frame& frame : run) add(tight, frame);
  EXPECT_GT(tight.range()->first, to_stamp(28));
  EXPECT_EQ(tight.at(0, {}).value().stamp, tight.range()->first);
}

}  // namespace
}  // namespace throng::test
