#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "base/containers.h"
#include "net/tcp_subscriber.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "run/checkpoint.h"
#include "support/frames.h"
#include "support/programs.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

class Resume : public ::testing::Test {
 protected:
  Words run(const Words& more) const {
    Words words = {"throng", "run", office_, "--listen", "0", "--summary", scratch_.path("summary.json")};
    append(words, more);
    return words;
  }

  std::string hash_after(const Words& words) const {
    succeed(words);
    return nlohmann::json::parse(read_file(scratch_.path("summary.json")))["state_hash"];
  }

  double saved_time() const { return exists(state_) ? Checkpoint::read(state_).time : 0; }

  Scratch scratch_;
  const std::string office_ = source_path("examples/office.xml");
  const std::string state_ = scratch_.path("run's state");
  const std::string log_ = scratch_.path("run.mcap");
};

TEST_F(Resume, AfterKillsTheHashAndTheLogAreThoseOfAnUnbrokenRun) {
  const std::string whole = hash_after(run({"--log", scratch_.path("whole.mcap")}));
  const Words again = {"--log", log_, "--checkpoint", state_, "--resume", state_};
  for (const int signal : {SIGKILL, SIGTERM, SIGKILL}) {
    Words words = run(again);
    append(words, {"--speed", "10", "--checkpoint-every", signal == SIGKILL ? "0.9" : "1000"});
    const double before = saved_time();
    Program cut(words);
    const auto viewer = subscribe_tcp({Address::parse(cut.wait_for_address())});
    while (viewer->next({}).value().time < before + 1) continue;
    wait_until("the log to pass a checkpoint", [&] {
      const std::optional<Stamped> logged = frame_of_log(log_);
      const double saved = saved_time();
      return logged && logged->frame.time > saved + 0.5 && (signal == SIGTERM || saved > before);
    });
    cut.process().signal(signal);
    EXPECT_EQ(cut.wait(), signal == SIGTERM ? 0 : 128 + SIGKILL);
    EXPECT_GT(saved_time(), before);
  }
  Words words = run(again);
  append(words, {"--trajectories", scratch_.path("tracks.txt")});
  EXPECT_EQ(hash_after(words), whole);

  const auto log = open_recording(log_);
  const std::vector<Frame> frames = read_all(*log);
  const std::vector<Frame> expected = read_all(*open_recording(scratch_.path("whole.mcap")));
  EXPECT_TRUE(log->complete());
  ASSERT_EQ(frames.size(), expected.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    ASSERT_EQ(frames[i].layout->run, frames[0].layout->run);
    ASSERT_TRUE(*frames[i].agents == *expected[i].agents && frames[i].removed == expected[i].removed) << i;
  }
  const auto independent =
      nlohmann::json::parse(succeed({"node", source_path("tests/end_to_end/mcap/read_log.mjs"), log_, "4"}));
  EXPECT_EQ(independent["timesteps"], frames.size());
  EXPECT_EQ(read_all(*open_recording(scratch_.path("tracks.txt"))).size(), frames.size() - 1)
      << "all but the empty last";
}

TEST_F(Resume, ARunCanBeMadeLongerAndAViewerCanGoBackBeforeTheBreak) {
  succeed(run({"--duration", "7.03", "--checkpoint", state_, "--log", log_}));
  Program longer({"throng", "run", "--resume", state_, "--duration", "25", "--log", log_, "--listen", "0",
                  "--wait-for-viewer"});
  const std::vector<Frame> frames =
      read_all(*subscribe_tcp({Address::parse(longer.wait_for_address()), true}));
  EXPECT_EQ(longer.wait(), 0);
  EXPECT_EQ(frames.size(), 25 * 25 + 1);
  const std::string hash = hash_after(run({"--duration", "25"}));
  EXPECT_THAT(longer.output(), HasSubstr(hash));
  EXPECT_THAT(succeed({"throng", "run", log_, "--no-listen"}), HasSubstr(hash));
}

TEST_F(Resume, NothingIsMixedUpOrOverwritten) {
  Program paused(run({"--checkpoint", state_, "--log", log_, "--paused"}));
  succeed({"throng", "ctl", paused.wait_for_address(), "step", "30"});
  paused.process().signal(SIGTERM);
  paused.wait();
  const std::string other_log = scratch_.path("other.mcap");
  succeed(run({"--log", other_log, "--duration", "3"}));
  const std::string before = read_file(state_) + read_file(log_) + read_file(other_log);
  for (const auto& [words, cause] : std::vector<std::pair<Words, std::string>>{
           {{"--resume", state_, "--seed", "2"}, "of another scenario"},
           {{"--resume", state_, "--kernel", "reference"}, "other --kernel"},
           {{"--resume", state_, "--log", other_log}, "does not lead up to the checkpoint"},
           {{"--resume", state_, "--log", log_, "--fps", "5"}, "only go on with --fps 25"},
           {{"--resume", log_}, "this is no checkpoint"},
           {{"--resume", scratch_.path("none")}, "cannot be read"},
           {{"--checkpoint", other_log}, "one would replace it"},
           {{"--checkpoint", state_, "--seed", "2"}, "the checkpoint of another run"},
           {{"--checkpoint", state_, "--log", log_}, "add --resume"}}) {
    const Outcome outcome = call(run(words));
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
    EXPECT_EQ(outcome.status, 2);
  }
  EXPECT_TRUE(read_file(state_) + read_file(log_) + read_file(other_log) == before);
}

TEST_F(Resume, ACheckpointOfVersion1StillOpens) {
  const Outcome outcome = call({"throng", "run", "--resume", source_path("tests/data/checkpoint-v1.state"),
                                "--no-listen", "--duration", "7"});
  EXPECT_THAT(outcome.errors, HasSubstr("Going on from 6 s"));
  EXPECT_THAT(outcome.output,
              ::testing::AllOf(HasSubstr("ended at 7 s"), HasSubstr("5 created"), HasSubstr(" 1.57 ")));
}

TEST_F(Resume, AnUnfinishedCheckpointIsNotReplacedFromAnother) {
  Program server(run({"--speed", "1", "--checkpoint", state_, "--checkpoint-every", "0.05"}));
  wait_until("a checkpoint", [&] { return saved_time() > 0; });
  server.process().signal(SIGKILL);
  server.wait();
  const std::string saved = read_file(state_);
  EXPECT_THAT(call(run({"--resume", scratch_.write("copy", saved), "--checkpoint", state_})).errors,
              HasSubstr("begun before"));
  EXPECT_EQ(read_file(state_), saved);
}

}  // namespace
}  // namespace throng::test
