#include <gmock/gmock.h>

#include "base/limits.h"
#include "base/random.h"
#include "net/tcp_publisher.h"
#include "net/tcp_subscriber.h"
#include "net/udp_publisher.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "stream/study_plot.h"
#include "support/files.h"
#include "support/frames.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

/// Each frame is a run of its own, and comes with `pace` more trials.
std::vector<Frame> made_up_study(std::uint32_t frames, std::uint32_t pace, std::size_t keys = 2,
                                 const std::string& word = "w") {
  const auto table = std::make_shared<TrialTable>(StudyHeading{new_run_id(), word, {keys, word}, word, true});
  std::vector<Frame> all;
  for (std::uint32_t done = pace; done <= frames * pace; done += pace) {
    for (std::uint32_t n = done - pace + 1; n <= done; ++n) {
      const std::optional<double> score = n % 7 == 0 ? std::nullopt : std::optional(n / 8.0);
      table->add({n,
                  n,
                  n * golden_gamma,
                  {keys, word + std::to_string(n % 3)},
                  "",
                  score ? "ok" : "failed",
                  score,
                  score});
    }
    Frame& frame = all.emplace_back(made_up_run(1, 400).front());
    frame.study = {table, done, frames * pace, 3.5, done, 1, 0.125};
  }
  return all;
}

void expect_same_study(const Frame& actual, const Frame& expected) {
  ASSERT_TRUE(actual.study);
  const StudyProgress& a = *actual.study;
  const StudyProgress& b = *expected.study;
  EXPECT_EQ(std::tie(a.done, a.total, a.seconds_left, a.shown_trial, a.best_trial, a.best_score),
            std::tie(b.done, b.total, b.seconds_left, b.shown_trial, b.best_trial, b.best_score));
  EXPECT_TRUE(a.table->heading() == b.table->heading());
  ASSERT_EQ(a.rows(), b.rows());
  for (std::size_t row = 0; row < a.rows(); ++row) ASSERT_TRUE((*a.table)[row] == (*b.table)[row]) << row;
}

TEST(StudyStream, AViewerThatJoinsLateGetsEveryTrial) {
  const std::vector<Frame> study = made_up_study(20, 2000);
  TcpPublisher server({.address = {"127.0.0.1", 0}, .ring_bytes = 1});
  write_all(server, study);
  expect_same_study(subscribe_tcp({server.address()})->next({}).value(), study.back());
}

TEST(StudyStream, ALogShowsTheStudyAsItWasAtAnyFrame) {
  const Scratch scratch;
  const std::string path = scratch.path("study.mcap");
  std::vector<Frame> frames;
  for (const std::uint32_t pace : {10, 25}) {  // the second has been resumed
    const std::optional<Stamped> end = frame_of_log(path);
    const auto log = end ? std::make_unique<LogWriter>(File::extend(path), *end)
                         : std::make_unique<LogWriter>(File::create(path));
    for (const Frame& frame : made_up_study(6, pace)) {
      log->write(frames.emplace_back(frame));
      log->flush();
    }
  }
  LogReader log(File::open(path));
  for (const int index : {4, 11, 0, 7, 5, 6}) {
    log.seek(index * to_stamp(0.1));
    expect_same_study(log.next({}).value(), frames[index]);
  }
}

TEST(StudyStream, LostAndShuffledRowsHealByRepetition) {
  const Frame frame = made_up_study(1, 900).front();
  StudyEncoder encoder(datagram_message);
  encoder.news(frame);
  Scene scene;
  Random random(1, 0, Purpose::Probe);
  for (int round = 0; round < 40; ++round) {
    for (const Encoded& message : encoder.repeat(250))
      EXPECT_TRUE(random.uniform() < 0.3 || scene.apply(message.bytes));
  }
  for (const Encoded& message : encode_frame(frame, datagram_message)) scene.apply(message.bytes);
  expect_same_study(scene.take().value(), frame);
}

TEST(StudyStream, DatagramsStaySmallWithManyLongKeys) {
  const RawSocket receiver = RawSocket::bind_udp();
  const auto publisher = publish_udp({{{"127.0.0.1", receiver.port()}}});
  write_all(*publisher, made_up_study(1, 3, limits::study_keys, std::string(900, 'x')));
  publisher->finish();
  std::string datagram;
  int count = 0;
  for (; datagram.size() > 30 || count == 0; ++count) {  // up to the end, which is the shortest
    datagram = receiver.receive();
    ASSERT_LE(datagram.size(), limits::datagram_bytes);
  }
  EXPECT_GT(count, 6);
}

TEST(StudyPlots, TheBestSoFarStaysThroughWorseTrials) {
  const auto table = std::make_shared<TrialTable>(StudyHeading{new_run_id(), "s", {"key"}, "score", true});
  std::uint32_t n = 0;
  for (const double score : {2, 5, 1, 3}) {
    ++n;
    table->add({n, n, 1, {"1"}, "", "ok", score, score});
  }
  const StudyPlot plot = plots_of({table, n, n, 1, n, 1, 1}).at(0);
  ASSERT_EQ(plot.line.size(), 4);
  EXPECT_EQ(plot.line.back().x, plot.scores.at(3).x);
  EXPECT_EQ(plot.line.back().y, plot.scores.at(1).y);
}

TEST(StudyPlots, ShowScoresFailuresAndTheBestSoFar) {
  const std::vector<StudyPlot> plots = plots_of(*made_up_study(1, 14, 1).front().study);
  ASSERT_EQ(plots.size(), 2);
  EXPECT_EQ(std::pair(plots[0].scores.size(), plots[0].failures.size()), std::pair(12UL, 2UL));
  EXPECT_EQ(plots[0].failures[0].y, 0) << "a failure must not look like the highest score";
  EXPECT_TRUE(std::ranges::is_sorted(plots[0].line, {}, &StudyPlot::Mark::y));
  EXPECT_EQ(plots[0].line.back().y, plots[0].scores.back().y);
  EXPECT_EQ(plots[1].x_ticks.size(), 3);
  // Trials 7 and 14 failed, so only the value of trials 3, 6, 9 and 12 has a mean.
  ASSERT_EQ(plots[1].line.size(), 1);
  EXPECT_NEAR(plots[1].line[0].y, (plots[1].scores[2].y + plots[1].scores[10].y) / 2, 1e-12);
}

}  // namespace
}  // namespace throng::test
