#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/projects.h"
#include "support/sockets.h"
#include "validation/write_up.h"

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

TEST(Buildings, TrajectoriesKeepTheirFloors) {
  const Scratch scratch;
  const std::string office = source_path("examples/office.xml");
  succeed({"throng", "run", office, "--no-listen", "--duration", "30", "--fps", "1", "--log",
           scratch.path("run.mcap")});
  const std::vector<Frame> logged = read_all(*open_recording(scratch.path("run.mcap")));
  for (const auto& [name, geometry] :
       {std::pair<std::string, std::string>{"run.xml", ""}, {"run.txt", office}}) {
    succeed({"throng", "convert", scratch.path("run.mcap"), scratch.path(name)});
    const std::vector<Frame> read = read_all(*open_recording(scratch.path(name), {.geometry = geometry}));
    EXPECT_EQ(read.at(20).layout->surfaces.size(), logged[20].layout->surfaces.size());
    EXPECT_EQ(read[20].layout->doors.at(2).sides, logged[20].layout->doors[2].sides);
    EXPECT_EQ(read[20].agents->surface, logged[20].agents->surface) << name;
  }
  scratch.write("office.xml", read_file(office));
  const std::string moved =
      scratch.write("moved.txt", "#framerate: 1\n#unit: m\n#geometry: C:\\far\\office.xml\n1 0 2 8 4.7\n");
  const Frame head = open_recording(moved)->next({}).value();
  EXPECT_EQ(head.layout->surfaces.at(head.agents->surface.at(0)).name, "gallery");
}

TEST(Buildings, MoreModelsThanColoursAreValidatedInSeveralPlots) {
  const Scratch scratch;
  const Words models = {"m0", "m1", "m2", "m3", "m4", "m5", "m6", "m7"};
  const validation::Case tried{"X1", "", "", "", true, nullptr, [] { return html::Chart{}; }};
  const validation::Finding finding{validation::Verdict::Reported, "", {{1, 1}, {2, 2}}};
  validation::write_up(scratch.path(), models, {{tried, {models.size(), finding}}});
  EXPECT_THAT(read_file(scratch.path("X1.svg")), AllOf(HasSubstr(">m5<"), ::testing::Not(HasSubstr(">m6<"))));
  EXPECT_THAT(read_file(scratch.path("X1-2.svg")), AllOf(HasSubstr(">m6<"), HasSubstr(">m7<")));
}

TEST(Buildings, ValidatePrintsCriterionValueAndVerdict) {
  EXPECT_THAT(succeed({"throng", "validate", "--test", "R1", "--test", "r1", "--model", "gcfm"}),
              AllOf(HasSubstr("26 to 34 s"), HasSubstr("pass      30.1 s"), HasSubstr("1 passed, 0 failed")));
  const Outcome refusal = call({"throng", "validate", "--test", "E2", "--quick"});
  EXPECT_EQ(refusal.status, 2);
  EXPECT_THAT(refusal.errors, HasSubstr("none of these tests is quick"));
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
