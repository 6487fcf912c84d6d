#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/projects.h"
#include "support/sockets.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

TEST(Buildings, AProjectRunsAndAllItsFiguresAgree) {
  const SampleProject project;
  const std::string said =
      succeed({"throng", "run", project.path(), "--no-listen", "--summary", project.path("s.json"), "--flow",
               project.path("flow.csv"), "--log", project.path("run.mcap")});
  EXPECT_THAT(said, AllOf(HasSubstr("evacuation time"), HasSubstr("2 (front)"), HasSubstr("1 (studio)")));
  EXPECT_THAT(read_file(project.path("log.txt")), HasSubstr("evacuation time"));
  EXPECT_THAT(read_file(project.path("flow.csv")), HasSubstr(",14\n"));

  const auto summary = nlohmann::json::parse(read_file(project.path("s.json")));
  std::map<std::string, int> counts;
  for (const auto& door : summary["doors"]) counts[door["id"]] = door["count"];
  EXPECT_EQ(counts, (std::map<std::string, int>{{"1", 8}, {"2", 14}, {"3", 0}}));

  const std::vector<Frame> tracks = read_all(*open_recording(project.path("tracks.xml")));
  const auto last_seen = std::find_if(tracks.rbegin(), tracks.rend(),
                                      [](const Frame& frame) { return frame.agents->size() > 0; });
  EXPECT_NEAR(last_seen->time, summary["evacuation_time"], 1.0 / 8);
  EXPECT_FALSE(tracks[0].layout->walls.empty());

  const std::vector<Frame> log = read_all(*open_recording(project.path("run.mcap")));
  EXPECT_THAT(log.back().metrics.back().metrics, ::testing::Contains(Metric{"door.1.count", 8.0}));
}

TEST(Buildings, ASocketIsOnlyUsedWhenAllowed) {
  const RawSocket listener = RawSocket::listen_tcp();
  SampleProject project;
  project.replace(
      "project.xml", "</trajectories>",
      "<socket hostname='127.0.0.1' port='" + std::to_string(listener.port()) + "'/></trajectories>");
  EXPECT_THAT(call({"throng", "run", project.path(), "--no-listen", "--duration", "0.5"}).errors,
              HasSubstr("--allow-socket"));

  // Had the first run connected, its shorter stream would be the one accepted here.
  Program allowed({"throng", "run", project.path(), "--no-listen", "--duration", "2", "--allow-socket"});
  EXPECT_THAT(listener.accept().receive_all(), AllOf(HasSubstr("<header"), HasSubstr("<frame ID=\"16\"")));
  EXPECT_EQ(allowed.wait(), 0);
}

TEST(Buildings, ValidatePrintsCriterionValueAndVerdict) {
  EXPECT_THAT(succeed({"throng", "validate", "--test", "R1", "--test", "r1", "--model", "gcfm"}),
              AllOf(HasSubstr("26 to 34 s"), HasSubstr("pass      30.1 s"), HasSubstr("1 passed, 0 failed")));
  EXPECT_EQ(call({"throng", "validate", "--test", "E2", "--quick"}).status, 2);
}

TEST(Buildings, ValidateWritesAReportAndSetUpsThatRun) {
  const Scratch scratch;
  succeed({"throng", "validate", "--test", "E9", "--model", "anticipation-velocity", "--output-dir",
           scratch.path()});
  EXPECT_THAT(read_file(scratch.path("report.html")), AllOf(HasSubstr("T-junction"), HasSubstr("<svg")));
  EXPECT_THAT(read_file(scratch.path("results.md")), HasSubstr("| anticipation-velocity | pass |"));
  EXPECT_THAT(read_file(scratch.path("E9.svg")), HasSubstr("xmlns"));
  const std::vector<std::string> setups = files_in(scratch.path("setups"), ".xml");
  EXPECT_GT(setups.size(), 30U);
  for (const std::string& path : setups)
    EXPECT_THAT(succeed({"throng", "check", path}), HasSubstr(" 0 warnings"));
}

TEST(City, EmptiesWithFewerPeople) {
  EXPECT_THAT(
      succeed({"throng", "run", source_path("examples/city.xml"), "--no-listen", "--set", "people=200"}),
      ::testing::HasSubstr("200 created, 200 arrived"));
}

}  // namespace
}  // namespace throng::test
