#include <gmock/gmock.h>

#include "base/containers.h"
#include "base/random.h"
#include "recording/formats.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "support/files.h"
#include "support/frames.h"
#include "support/programs.h"

namespace throng::test {
namespace {

using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;

class RecordingTest : public ::testing::Test {
 protected:
  std::string record(const std::vector<Frame>& frames, const std::string& name = "run.mcap",
                     const std::string& format = "") {
    return write_recording(scratch_.path(name), frames, format);
  }

  /// Enough for several chunks.
  static const std::vector<Frame>& long_run() {
    static const std::vector<Frame> run = made_up_run(100, 20'000);
    return run;
  }

  Scratch scratch_;
};

TEST_F(RecordingTest, ALogGivesBackEveryRun) {
  std::vector<Frame> frames = made_up_run(20, 50);
  append(frames, made_up_run(5, 3));
  const auto log = open_recording(record(frames));
  expect_same(read_all(*log), frames);
  EXPECT_TRUE(log->complete());
  EXPECT_EQ(log->stamp(), to_stamp(2.4)) << "the second run follows one frame after the first";
  log->seek(to_stamp(2.1));
  expect_same(log->next({}).value(), frames[21]);
}

TEST_F(RecordingTest, ALogSeeksToAnyTime) {
  const std::string path = record(long_run());
  ASSERT_GE(mcap::Reader(File::open(path)).chunks().size(), 3U);
  const auto log = open_recording(path);
  for (const int index : {77, 3, 99, 0, 50}) {
    log->seek(to_stamp(index / 10.0 - 0.01));
    expect_same(log->next({}).value(), long_run()[index]);
  }
  log->seek(to_stamp(10));
  EXPECT_FALSE(log->next({}));
}

TEST_F(RecordingTest, ALogCutAnywhereKeepsItsWholeChunks) {
  const std::string path = record(long_run());
  const auto chunks = mcap::Reader(File::open(path)).chunks();
  const std::string bytes = read_file(path);
  const std::uint64_t end_of_second = chunks[1].offset + chunks[1].length;
  for (const std::uint64_t size :
       {chunks[1].offset + 3, end_of_second - 1, end_of_second, end_of_second + 20}) {
    const auto log = open_recording(scratch_.write("cut.mcap", bytes.substr(0, size)));
    const std::vector<Frame> frames = read_all(*log);
    ASSERT_FALSE(frames.empty());
    EXPECT_EQ(to_stamp(frames.back().time), chunks[size < end_of_second ? 0 : 1].end_time);
    expect_same(frames.back(), long_run()[frames.size() - 1]);
    EXPECT_FALSE(log->complete());
  }
}

TEST_F(RecordingTest, ADamagedChunkCostsOnlyItself) {
  const std::string path = record(long_run());
  const auto chunk = mcap::Reader(File::open(path)).chunks()[1];
  std::string bytes = read_file(path);
  bytes[chunk.offset + chunk.length / 2] ^= 1;
  std::vector<Frame> expected = long_run();
  std::erase_if(expected, [&](const Frame& frame) {
    const auto stamp = static_cast<std::uint64_t>(to_stamp(frame.time));
    return stamp >= chunk.start_time && stamp <= chunk.end_time;
  });

  const auto log = open_recording(scratch_.write("damaged.mcap", bytes));
  expect_same(read_all(*log), expected);
  EXPECT_FALSE(log->complete());
  EXPECT_THAT(log->problems().report(), ElementsAre(HasSubstr("is damaged and was skipped")));
}

TEST_F(RecordingTest, NoDamageGivesAWrongFrame) {
  const std::vector<Frame> run = made_up_run(5, 10);
  const std::string sound = read_file(record(run));
  Random random(5, 0, Purpose::Placement);
  int read_whole = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::string bytes = sound.substr(0, trial % 2 == 0 ? sound.size() : sound.size() - 50);
    bytes[random.bits() % bytes.size()] = static_cast<char>(random.bits());
    input_error_of([&] {
      const std::vector<Frame> frames = read_all(*open_recording(scratch_.write("damaged.mcap", bytes)));
      for (const Frame& frame : frames) {
        const Frame& truth = run.at(frame.index);
        ASSERT_TRUE(std::tie(frame.time, *frame.agents, frame.removed, frame.moved_walls, frame.lines,
                             frame.camera) == std::tie(truth.time, *truth.agents, truth.removed,
                                                       truth.moved_walls, truth.lines, truth.camera));
      }
      read_whole += frames.size() == run.size() ? 1 : 0;
    });
  }
  EXPECT_GT(read_whole, 500);
}

TEST_F(RecordingTest, ALogCanBeFollowedWhileItIsWritten) {
  const std::vector<Frame> run = made_up_run(2, 5);
  LogWriter writer(File::create(scratch_.path("run.mcap")));
  LogReader reader(File::open(scratch_.path("run.mcap")));
  for (const Frame& written : run) {
    writer.write(written);
    std::optional<Frame> frame;
    wait_until("the frame to reach the file, though no other follows",
               [&] { return (frame = reader.next({})).has_value(); });
    expect_same(*frame, written);
  }
  EXPECT_FALSE(reader.complete());
  writer.finish();
  EXPECT_FALSE(reader.next({}));
  EXPECT_TRUE(reader.complete());
}

TEST_F(RecordingTest, Version1OpensWhole) {
  const std::string path = source_path("tests/data/log-v1.mcap");
  const auto log = open_recording(path);
  const std::vector<Frame> frames = read_all(*log);
  EXPECT_TRUE(log->complete());
  ASSERT_EQ(frames.size(), 21U);
  EXPECT_EQ(read_file(record(frames, "run.txt")), read_file(source_path("tests/data/log-v1.txt")));

  const Frame& frame = frames[10];
  EXPECT_EQ(frame.layout->provenance.definition, read_file(source_path("tests/data/scenario-v1.xml")));
  EXPECT_EQ(frame.layout->provenance.seed, 7U);
  EXPECT_EQ(frame.layout->targets.at(2).name, "desk");
  EXPECT_EQ(frame.layout->groups.at(0).kind, "robot");
  EXPECT_NEAR(frame.moved_walls.at(0).segment.from.x, 1, 1e-9);
  EXPECT_EQ(frame.lines.at(0).colour, 0xFF8000U);
  EXPECT_EQ(frame.camera.value().position.z, 8);
  EXPECT_EQ(frame.metrics.at(0).metrics.at(0), (Metric{"agents", 7.0}));
}

TEST_F(RecordingTest, ANewerLogIsRefused) {
  std::string bytes = read_file(record(made_up_run(1, 1)));
  bytes[bytes.find("log_version") + 15] = '9';
  EXPECT_THAT(input_error_of([&] { open_recording(scratch_.write("new.mcap", bytes)); }),
              HasSubstr("use a newer one"));
}

TEST_F(RecordingTest, PlainTrajectoriesHaveFourDecimals) {
  Frame frame{.layout = std::make_shared<const Layout>(Layout{.run = 1, .name = "two\nlines", .fps = 2.5}),
              .index = 3};
  frame.agents = std::make_shared<const Agents>(
      Agents{.id = {1, 20}, .position = {{-0.00004, -1.5}, {5337384.12346, 0.99996}}});
  const std::string text = read_file(record({frame}, "run.txt"));
  EXPECT_THAT(text, HasSubstr("#framerate: 2.5\n#description: two lines\n"));
  EXPECT_THAT(text, EndsWith("Z\n1\t3\t0.0000\t-1.5000\t0.0000\n20\t3\t5337384.1235\t1.0000\t0.0000\n"));
}

TEST_F(RecordingTest, APedsimLogIsToldByItsContentAndSeeks) {
  const std::vector<Frame> run = made_up_run(8, 5);
  const std::string path = record(run, "any.name", "pedsim");
  const auto log = open_recording(path, {.fps = 10});
  EXPECT_EQ(read_all(*log).size(), 8U);
  EXPECT_TRUE(log->complete());
  log->seek(to_stamp(0.5));
  EXPECT_EQ(log->next({}).value().agents->position, run[5].agents->position);

  const auto cut =
      open_recording(scratch_.write("cut.txt", "<timestep value=\"1\" />\n<position type=\"age"));
  EXPECT_EQ(read_all(*cut).size(), 1U);
  EXPECT_FALSE(cut->complete());
  EXPECT_THAT(cut->problems().report(), ElementsAre(HasSubstr("cut.txt:2: warning")));
}

TEST_F(RecordingTest, ReadsWhatLibpedsimWrote) {
  SKIP_WITHOUT_CORPUS();
  const auto log = open_recording(corpus_path("pedsim/logs/pedsim_out.txt"));
  const std::vector<Frame> frames = read_all(*log);
  EXPECT_EQ(log->malformed(), 0U);
  ASSERT_EQ(frames.size(), 70U);
  EXPECT_EQ(frames[0].layout->name, "Corridor with door");
  EXPECT_EQ(frames[0].layout->walls.size(), 4U);
  EXPECT_EQ(frames[0].agents->size(), 20U);
  EXPECT_EQ(frames[0].agents->position[1], (Vec2{3.1, -3.43}));
  EXPECT_EQ(frames[69].agents->size(), 0U);
}

TEST_F(RecordingTest, UnknownFormatsAreNamed) {
  EXPECT_THAT(input_error_of([&] { create_recording(scratch_.path("a.doc")); }), HasSubstr("mcap (.mcap)"));
  EXPECT_THAT(input_error_of([&] { open_recording(scratch_.write("a.mcap", "hello")); }),
              ::testing::AllOf(HasSubstr("a.mcap: error"), HasSubstr("no recording that Throng reads")));
}

}  // namespace
}  // namespace throng::test
