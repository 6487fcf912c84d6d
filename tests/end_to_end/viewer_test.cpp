#include <gmock/gmock.h>

#include <QImage>
#include <csignal>

#include "base/file.h"
#include "base/text.h"
#include "support/programs.h"

namespace throng::test {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

class Viewer : public ::testing::Test {
 protected:
  std::vector<std::string> images(const std::string& folder) const {
    return files_in(scratch_.path(folder), ".png");
  }

  Words record_to(const std::string& folder, const Words& source) const {
    Words words = {"env",
                   "-u",
                   "DISPLAY",
                   "-u",
                   "WAYLAND_DISPLAY",
                   "-u",
                   "QT_QPA_PLATFORM",
                   build_path("bin/throng-vis2d"),
                   "-q",
                   "--size",
                   "320x200",
                   "-o",
                   scratch_.path(folder)};
    words.insert(words.end(), source.begin(), source.end());
    return words;
  }

  const std::string example_ = source_path("examples/gates.xml");
  const std::string log_ = source_path("tests/data/log-v1.mcap");
  Scratch scratch_;
};

TEST_F(Viewer, RecordsALiveRunAsItRecordsItsLog) {
  Program server({"throng", "run", example_, "--listen", "0", "--wait-for-viewer", "--duration", "20",
                  "--fps", "2", "--log", scratch_.path("run.mcap")});
  succeed(record_to("live", {"--connect", server.wait_for_address()}));
  EXPECT_EQ(server.wait(), 0);
  succeed(record_to("logged", {"-f", scratch_.path("run.mcap")}));

  const auto live = images("live");
  const auto logged = images("logged");
  ASSERT_EQ(live.size(), 41U);
  ASSERT_EQ(logged.size(), 41U);
  EXPECT_THAT(live.back(), EndsWith("/00000040.png"));
  EXPECT_EQ(QImage(live[0].c_str()).size(), QSize(320, 200));
  EXPECT_NE(read_file(live[0]), read_file(live[40]));
  for (std::size_t i = 0; i < live.size(); ++i) ASSERT_EQ(read_file(live[i]), read_file(logged[i])) << i;
}

TEST_F(Viewer, TakesEitherFormatOnItsUdpPort) {
  for (const std::string format : {"protobuf", "pedsim"}) {
    Program viewer(record_to(format, {"-n", "127.0.0.1:0", "--frames", "5"}));
    wait_until("the viewer", [&] { return viewer.errors().find("UDP") != std::string::npos; });
    const std::string address(split(viewer.errors().substr(viewer.errors().find("127.")), ",\n")[0]);
    succeed({"throng", "run", example_, "--no-listen", "--duration", "3", "--fps", "2", "--udp", address,
             "--udp-format", format});
    EXPECT_EQ(viewer.wait(), 0);
    ASSERT_EQ(images(format).size(), 5U);
    EXPECT_NE(read_file(images(format)[0]), read_file(images(format)[4]));
  }
}

TEST_F(Viewer, KeepsAnEarlierRecordingUnlessAsked) {
  succeed(record_to("out", {"-f", log_}));
  const Outcome refused = call(record_to("out", {"-f", log_, "--frames", "2"}));
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.errors, HasSubstr("--overwrite"));
  EXPECT_EQ(images("out").size(), 21U);
  succeed(record_to("out", {"-f", log_, "--frames", "2", "--overwrite"}));
  EXPECT_EQ(images("out").size(), 2U);
}

TEST_F(Viewer, SaysWhatIsWrong) {
  const std::string viewer = build_path("bin/throng-vis2d");
  const std::vector<std::pair<Words, std::string>> cases = {
      {record_to("out", {"-f", example_}), "gates.xml: error: this is no recording"},
      {record_to("out", {"--connect", "nowhere"}), "is no address"},
      {record_to("out", {"-f", log_, "--size", "big"}), "1280x720"},
      {{viewer, "-q", "-f", log_}, "needs -o"},
      {{"env", "-i", viewer, "-f", log_}, "there is no display"},
      {{"env", "QT_QPA_PLATFORM=none", viewer, "-f", log_}, "no window can be opened"},
  };
  for (const auto& [words, message] : cases) {
    const Outcome outcome = call(words);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.errors, HasSubstr(message));
  }
}

TEST_F(Viewer, ClosingTheWindowOfViewEndsTheRun) {
  Program server({"env", "QT_QPA_PLATFORM=offscreen", build_path("bin/throng"), "run", example_, "--listen",
                  "0", "--view", "2d", "--log", scratch_.path("run.mcap")});
  server.wait_for_address();
  wait_until("frames, which need the viewer",
             [&] { return read_file(scratch_.path("run.mcap")).size() > 8000; });
  const std::string id = std::to_string(server.process().id());
  const std::string child = succeed({"cat", "/proc/" + id + "/task/" + id + "/children"});
  ::kill(std::stoi(child), SIGTERM);
  EXPECT_EQ(server.wait(), 0);
  EXPECT_THAT(server.output(), HasSubstr("interrupted"));
}

}  // namespace
}  // namespace throng::test
