#include <gmock/gmock.h>

#include <QImage>
#include <csignal>

#include "base/file.h"
#include "base/text.h"
#include "recording/formats.h"
#include "support/frames.h"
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

  Words record_to(const std::string& folder, const Words& source, const std::string& viewer = "2d") const {
    Words words = {"env",
                   "-u",
                   "DISPLAY",
                   "-u",
                   "WAYLAND_DISPLAY",
                   "-u",
                   "QT_QPA_PLATFORM",
                   build_path("bin/throng-vis" + viewer),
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

TEST_F(Viewer, AVideoHasEveryFrameOfItsRangeAtTheAskedSpeed) {
  const std::string video = scratch_.path("-a b:c.mp4");
  const Words words = {"throng-vis2d", "-q",     "-f",  log_,   "--video", video,     "--size",
                       "321x201",      "--from", "0.4", "--to", "1.4",     "--speed", "2"};
  const auto layout = open_recording(log_)->next({})->layout;
  succeed(words);
  EXPECT_EQ(succeed({"ffprobe", "-v", "error", "-count_frames", "-show_entries",
                     "stream=width,r_frame_rate,nb_read_frames", "-of", "csv=p=0", video}),
            "322," + format_number(2 * layout->fps) + "/1," + format_number(layout->fps + 1) + "\n");
  const std::string before = read_file(video);
  EXPECT_THAT(call(words).errors, HasSubstr("--overwrite"));
  const Outcome refusal =
      call({"throng-vis2d", "-q", "-f", log_, "--video", video, "--overwrite", "--from", "99"});
  EXPECT_EQ(refusal.status, 2);
  EXPECT_THAT(refusal.errors, HasSubstr("no frame to record"));
  EXPECT_EQ(read_file(video), before);
  EXPECT_EQ(files_in(scratch_.path()).size(), 1U);
}

TEST_F(Viewer, AVideoKeepsTimeAcrossMissingFrames) {
  const std::string tracks =
      scratch_.write("gap.txt", "# framerate: 10\n# in m\n1 0 0 0\n1 1 1 0\n1 7 2 0\n");
  EXPECT_THAT(
      succeed({"throng-vis2d", "-q", "-f", tracks, "--size", "64x64", "--video", scratch_.path("a.mkv")}),
      HasSubstr("8 frames"));
}

TEST_F(Viewer, AFastVideoLeavesFramesOutAndKeepsItsLength) {
  const std::string video = scratch_.path("a.gif");
  succeed({"throng-vis2d", "-q", "-f", log_, "--size", "64x64", "--video", video, "--speed", "20"});
  EXPECT_NEAR(parse_number(succeed(
                  {"ffprobe", "-v", "error", "-show_entries", "format=duration", "-of", "csv=p=0", video})),
              4.0 / 20, 0.03);
}

TEST_F(Viewer, RecordsALogToItsEndWhileItIsWritten) {
  Program server({"throng", "run", example_, "--no-listen", "--speed", "4", "--duration", "8", "--fps", "2",
                  "--log", scratch_.path("run.mcap")});
  wait_until("the log", [&] {
    return exists(scratch_.path("run.mcap")) && !read_file(scratch_.path("run.mcap")).empty();
  });
  succeed(record_to("out", {"-f", scratch_.path("run.mcap")}));
  EXPECT_EQ(images("out").size(), 17U);
}

TEST_F(Viewer, In3dItRecordsWithoutADisplayOrWithAStaleOne) {
  succeed(record_to("none", {"-f", log_, "--frames", "3"}, "3d"));
  succeed({"env", "DISPLAY=" + scratch_.path("gone:0"), build_path("bin/throng-vis3d"), "-q", "--size",
           "320x200", "-o", scratch_.path("stale"), "-f", log_, "--frames", "3"});
  ASSERT_EQ(images("none").size(), 3U);
  EXPECT_NE(read_file(images("none")[0]), read_file(images("none")[2]));
  for (const int i : {0, 2}) EXPECT_EQ(read_file(images("none")[i]), read_file(images("stale").at(i)));
}

TEST_F(Viewer, SaysWhatIsWrong) {
  const std::string viewer = build_path("bin/throng-vis2d");
  const std::string space = build_path("bin/throng-vis3d");
  const std::vector<std::pair<Words, std::string>> cases = {
      {record_to("out", {"-f", example_}), "gates.xml: error: this is no recording"},
      {record_to("out", {"--connect", "nowhere"}), "is no address"},
      {record_to("out", {"-f", log_, "--size", "big"}), "1280x720"},
      {{viewer, "-q", "-f", log_}, "needs -o"},
      {{"env", "-i", "PATH=/none", viewer, "-q", "-f", log_, "--video", scratch_.path("a.mp4")},
       "apt install ffmpeg"},
      {{viewer, "-q", "-f", log_, "--video", scratch_.path("a.doc")}, "ends in .mp4"},
      {record_to("out", {"-f", log_, "--show", "trials"}), "trails"},
      {{"env", "-i", "PATH=/none", space, "-q", "-f", log_, "-o", scratch_.path("out")}, "apt install xvfb"},
      {{"env", "QT_QPA_PLATFORM=offscreen", space, "-f", log_}, "no OpenGL"},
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
  Program server({"env", "QT_QPA_PLATFORM=offscreen", "XDG_CONFIG_HOME=" + scratch_.path(),
                  build_path("bin/throng"), "run", example_, "--listen", "0", "--view", "2d", "--log",
                  scratch_.path("run.mcap")});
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
