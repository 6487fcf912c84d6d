#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/text.h"
#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/simulations.h"
#include "support/tables.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using ::testing::StartsWith;
using Numbers = std::vector<double>;

class Tables : public ::testing::Test {
 protected:
  std::string run_file(const std::string& path) const {
    return succeed({"throng", "run", path, "--no-listen", "--output-dir", scratch_.path()});
  }

  /// Ten people in a file, 2 m apart at 1 m/s, in a corridor of 2 m.
  std::string run_a_file_with(const std::string& elements) const {
    return run_file(scratch_.write(
        "file.xml", R"(<scenario version="1" tick="0.5"><model name="collision-free-speed" desired_speed="1"/>
        <surface id="corridor" points="-1 0, 22 0, 22 2, -1 2"/><waypoint id="gate 7" points="20 0, 21 0, 21 2, 20 2" exit="true"/>
        <source name="source 3" x="0.01" y="1" every="2" total="10"><addwaypoint id="gate 7"/></source>
        <measurement_line id="l" x1="5" y1="0" x2="5" y2="2"/><measurement_area id="a" points="8 0, 12 0, 12 2, 8 2"/>)" +
                        elements + "</scenario>"));
  }

  static std::string table(const std::string& file, const std::vector<std::string>& columns) {
    std::string text = "<table file='" + file + "'>";
    for (const std::string& column : columns) text += "<column quantity=" + column + "/>";
    return text + "</table>";
  }

  std::string text_of(const std::string& file) const { return read_file(scratch_.path(file)); }

  std::vector<Numbers> rows_of(const std::string& file) const { return read_numbers(scratch_.path(file)); }

  Scratch scratch_;
};

TEST_F(Tables, GiveWhatIsKnownOfAnEvenFile) {
  run_a_file_with(
      table("people", {"'source' id='1'", "'start-time'", "'end-time'", "'time-inside'", "'line-time' at='l'",
                       "'time-in-area' at='a'", "'area-times' at='a'", "'diagram-b' at='a'"}) +
      table("moments", {"'position'", "'speed'", "'target'", "'local-density' span='3'"}) +
      table("ticks", {"'people'", "'area-count' at='a'", "'diagram-c' at='a'", "'diagram-d' at='a'",
                      "'diagram-e' at='a'", "'diagram-a' at='l'"}) +
      table("empty", {"'area-speed' at='a'", "'diagram-a' at='l'"}) +
      table("run", {"'longest-time'", "'mean-time'", "'overlap-count'"}));
  EXPECT_THAT(text_of("people"), StartsWith("pedestrianId sourceId-PID1 startTime endTime evacuationTime "
                                            "crossTime waitingTimeStart crossStartTime"));
  EXPECT_THAT(rows_of("people").at(4),
              Pointwise(DoubleNear(1e-3), Numbers{5, 3, 8, 28, 20, 12.99, 4, 15.99, 19.99, 1, 0.25}));
  const std::vector<Numbers> moments = rows_of("moments");
  const auto moment =
      std::ranges::find_if(moments, [](const Numbers& row) { return row[0] == 21 && row[1] == 3; });
  ASSERT_NE(moment, moments.end());
  EXPECT_THAT(*moment,
              Pointwise(DoubleNear(1e-3), Numbers{21, 3, 6.01, 1, 1, 7, 3 / (9 * std::numbers::pi)}));
  // Five crossings in the 8 s from the first to the last, as Vadere counts.
  EXPECT_THAT(
      rows_of("ticks").at(37),
      Pointwise(DoubleNear(1e-3), Numbers{38, 10, 2, 1, 0.25, 1, 0.25, 1, 0.25, 13.5, 10, 0.625, 1, 0.3125}));
  EXPECT_THAT(text_of("empty"), HasSubstr("\n1 NaN - - - - -\n"));
  EXPECT_EQ(text_of("run"), "evacuationTime meanEvacuationTime nr_overlaps\n20 20 0\n");
}

TEST_F(Tables, ListOverlapsBothWaysAndCountThemOnce) {
  run_file(scratch_.write(
      "pair.xml",
      R"(<scenario version="1" duration="0.4"><model name="optimal-steps"/><surface id="s" points="0 0, 4 0, 0 4"/>
      <agent x="1" y="1"/><agent x="1.3" y="1"/>)" +
          table("pairs", {"'overlap'"}) + table("sums", {"'overlap-count'", "'largest-overlap'"}) +
          "</scenario>"));
  EXPECT_EQ(text_of("pairs"),
            "timeStep pedestrianId overlapPedestrianId distance overlaps\n1 1 2 0.3 0.1\n1 2 1 0.3 0.1\n2 1 "
            "2 0.3 0.1\n2 2 1 0.3 0.1\n");
  EXPECT_THAT(rows_of("sums"), ElementsAre(Numbers{2, 0.1}));
}

TEST_F(Tables, ExpectationsAreJudged) {
  const std::string said = run_a_file_with(
      R"(<expect quantity="time-inside" min="19" max="21"/><expect quantity="time-in-area" at="a" max="1"/>
      <expect quantity="longest-time" max="5" outcome="fails"/>)");
  EXPECT_THAT(
      said, ::testing::ContainsRegex("19 to 21 +20  met\n.*at most 1 +4  MISSED\n.*not at most 5 +20  met"));
}

TEST_F(Tables, ThatCannotBeMadeAreRefused) {
  EXPECT_THAT(input_error_of([] {
                scenario_of("<agent x='0' y='0'/>" + table("t", {"'speed'", "'area-count' at='b'"}) +
                            "<expect quantity='position'/>");
              }),
              AllOf(HasSubstr("needs a measurement area"), HasSubstr("cannot share 't'"),
                    HasSubstr("position is not one number")));
}

TEST_F(Tables, FootstepsAreUnbrokenAndPlayAsTheRun) {
  const std::string hall =
      scratch_.write("hall.scenario", read_file(source_path("tests/data/vadere/hall.scenario")));
  for (const char* model : {"optimal-steps", "social-force"}) {
    succeed({"throng", "run", hall, "--model", model, "--no-listen", "--fps", "2.5", "--log",
             scratch_.path("run.mcap")});
    EXPECT_THAT(text_of("postvis.traj"),
                StartsWith("#IDXCOL=2,DATACOL=6,SEP=' '\npedestrianId simTime endTime-PID1 startX-PID1 "
                           "startY-PID1 endX-PID1 endY-PID1 targetId-PID2\n"));
    EXPECT_THAT(text_of("outcome.txt"), ::testing::EndsWith(" true\n"));
    std::map<double, Numbers> last;
    double time = 0;
    for (const Numbers& row : rows_of("postvis.traj")) {
      EXPECT_GE(row[1], std::exchange(time, row[1]));
      const Numbers before = std::exchange(last[row[0]], row);
      if (!before.empty())
        ASSERT_THAT((Numbers{row[1], row[3], row[4]}),
                    Pointwise(DoubleNear(0.03), Numbers{before[2], before[5], before[6]}));
    }
    EXPECT_EQ(last.size(), 13U);

    const Frame played = read_all(*open_recording(scratch_.path("postvis.traj"), {.fps = 2.5})).at(20);
    const Frame logged = read_all(*open_recording(scratch_.path("run.mcap"))).at(20);
    ASSERT_EQ(played.agents->id, logged.agents->id);
    for (std::size_t row = 0; row < played.agents->size(); ++row)
      EXPECT_LT(distance(played.agents->position[row], logged.agents->position[row]), 2e-3);
    EXPECT_EQ(played.layout->walls.size(), logged.layout->walls.size()) << "from the scenario beside it";
    EXPECT_EQ(played.layout->zones, logged.layout->zones);
  }
}

TEST_F(Tables, TooFewFramesForTheFootstepsGetAWarning) {
  const std::string path = scratch_.write(
      "corner.traj",
      "pedestrianId simTime endTime startX startY endX endY\n1 0 0.52 0 0 1 0\n1 0.52 1 1 0 1 1\n");
  const auto fine = open_recording(path, {.fps = 25});
  EXPECT_EQ(read_all(*fine).at(13).agents->position[0], (Vec2{1, 0}));
  EXPECT_EQ(fine->problems().warnings(), 0U);
  EXPECT_THAT(open_recording(path, {.fps = 1})->problems().report(),
              ElementsAre(HasSubstr("cut its corners")));
  EXPECT_THAT(input_error_of(
                  [&] { open_recording(scratch_.write("bad.traj", read_file(path) + "1 1 2 1 1 x 1\n")); }),
              HasSubstr("bad.traj:4: error: 'x'"));
}

TEST_F(Tables, AnyRecordingConvertsToFootstepsAndBack) {
  const std::string log = source_path("tests/data/log-v1.mcap");
  succeed({"throng", "convert", log, scratch_.path("t.traj")});
  const Frame original = read_all(*open_recording(log)).at(2);
  const Frame again = read_all(*open_recording(scratch_.path("t.traj"), {.fps = original.layout->fps})).at(2);
  ASSERT_EQ(again.agents->id, original.agents->id);
  EXPECT_LT(distance(again.agents->position.back(), original.agents->position.back()), 1e-4);
}

/// People a second through the door of the bottleneck run, from the first to the last.
double flow_in(const std::string& footsteps) {
  std::map<std::uint32_t, double> crossed;
  for (const Frame& frame : read_all(*open_recording(footsteps, {.fps = 50}))) {
    for (std::size_t row = 0; row < frame.agents->size(); ++row) {
      if (frame.agents->position[row].y < 3) crossed.emplace(frame.agents->id[row], frame.time);
    }
  }
  EXPECT_EQ(crossed.size(), 20U);
  const auto [first, last] =
      std::ranges::minmax_element(crossed, {}, [](const auto& entry) { return entry.second; });
  return 19 / (last->second - first->second);
}

TEST_F(Tables, TheBottleneckFlowsAsInVaderesOwnRun) {
  SKIP_WITHOUT_CORPUS();
  const std::string folder = corpus_path("vadere/runs/3.0_bottleneck/");
  double mean = 0;
  for (int seed = 1; seed <= 10; ++seed) {
    succeed({"throng", "run", folder + "vadere_bottleneck.scenario", "--no-listen", "--seed",
             std::to_string(seed), "--output-dir", scratch_.path()});
    mean += flow_in(files_in(scratch_.path(), ".traj").at(0)) / 10;
  }
  const double recorded = flow_in(folder + "vadere_postvis.traj");
  fmt::print("{:.3f} /s against Vadere's {:.3f} /s\n", mean, recorded);
  EXPECT_NEAR(mean, recorded, 0.15 * recorded);
}

TEST_F(Tables, VaderesOldTracksOpen) {
  SKIP_WITHOUT_CORPUS();
  const Frame second =
      read_all(*open_recording(corpus_path("vadere/runs/2018_rimea_01/postvis.trajectories"))).at(1);
  EXPECT_NEAR(second.time, 0.4, 1e-9);
  EXPECT_NEAR(second.agents->position.at(0).x, 1.9755, 1e-4);
  EXPECT_THAT(succeed({"throng", "info", corpus_path("vadere/runs/2019_discrete/postvis.traj")}),
              HasSubstr("vadere"));
}

// The queue's own test is of one short sample of a random process, so it is held to it on average.
TEST(VadereCorpus, ScenariosMeetTheirOwnTests) {
  SKIP_WITHOUT_CORPUS();
  int judged = 0;
  for (const std::string& path : files_in(corpus_path("vadere"), ".scenario")) {
    const Scenario scenario = load(path);
    if (scenario.expectations.empty() || path.ends_with("_pso.scenario")) continue;  // those are twins here
    const int seeds = scenario.expectations.front().probe.quantity == Quantity::MeanTime ? 20 : 1;
    double mean = 0;
    for (int seed = 0; seed < seeds; ++seed) {
      const tables::Verdict verdict =
          run(*make_simulation(seeds > 1 ? load(path, {.seed = seed + 1}) : scenario)).verdicts.at(0);
      EXPECT_TRUE(seeds > 1 || verdict.as_expected()) << path;
      mean += verdict.found.max / seeds;
    }
    EXPECT_TRUE(seeds == 1 || scenario.expectations.front().range.contains(mean)) << path << ": " << mean;
    ++judged;
  }
  EXPECT_GE(judged, 13);
}

}  // namespace
}  // namespace throng::test
