#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/containers.h"
#include "support/programs.h"
#include "support/tables.h"

namespace throng::test {
namespace {

using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr const char* header = "#framerate: 1\n# id frame x/m y/m\n";

/// From frame 0 on.
std::string track(int id, const std::vector<double>& xs, double y = 0) {
  std::string rows;
  for (std::size_t frame = 0; frame < xs.size(); ++frame)
    rows += fmt::format("{} {} {} {}\n", id, frame, xs[frame], y);
  return rows;
}

class Analyze : public ::testing::Test {
 protected:
  Outcome analyze(const std::string& input, const Words& options) const {
    Words words = {"throng", "analyze", input, "--output-dir", scratch_.path("out")};
    append(words, options);
    return call(words);
  }

  /// Returns the warnings.
  std::string measure(const std::string& rows, const Words& options) const {
    const Outcome outcome = analyze(scratch_.write("tracks.txt", header + rows), options);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return outcome.errors;
  }

  Words column(const std::string& file, const std::string& heading) const {
    return column_of(read_csv(scratch_.path("out/" + file)), heading);
  }

  std::vector<double> numbers(const std::string& file, const std::string& heading) const {
    std::vector<double> all;
    for (const std::string& cell : column(file, heading)) all.push_back(std::stod(cell));
    return all;
  }

  std::string room(const std::string& holes = "") const {
    return scratch_.write("room.wkt", "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0)" + holes + ")");
  }

  /// The room is drawn as four walls out of order.
  std::string ini(const std::string& rows, const std::string& methods, const char* version = "0.8.5") const {
    scratch_.write("tracks.txt", header + rows);
    std::string walls;
    for (const auto [x1, y1, x2, y2] : {std::array{4, 2, 0, 2}, {0, 0, 4, 0}, {0, 2, 0, 0}, {4, 2, 4, 0}})
      walls += fmt::format(R"(<polygon><vertex px="{}" py="{}"/><vertex px="{}" py="{}"/></polygon>)", x1, y1,
                           x2, y2);
    scratch_.write(
        "geo.xml",
        R"(<geometry version="0.8" unit="m"><rooms><room id="0"><subroom id="0" class="subroom">)" + walls +
            "</subroom></room></rooms></geometry>");
    return scratch_.write("ini.xml", fmt::format(R"(<JPSreport version="{}"><geometry file="geo.xml"/>
      <trajectories format="txt" unit="m"><path location="./"/></trajectories>
      <measurement_areas unit="m"><area_B id="1"><vertex x="1" y="0"/><vertex x="1" y="2"/><vertex x="3" y="2"/><vertex x="3" y="0"/></area_B>
      <area_L id="2"><start x="2" y="0"/><end x="2" y="2"/></area_L></measurement_areas>
      {}</JPSreport>)",
                                                 version, methods));
  }

  std::vector<std::vector<double>> table(const std::string& name) const {
    return read_numbers(scratch_.path("out/Fundamental_Diagram/" + name));
  }

  Scratch scratch_;
};

TEST_F(Analyze, StoppingOnTheLineIsOneCrossing) {
  measure(track(1, {1, 0, 0, -1, -2}) + track(2, {1, 0, 1, 2}), {"--line", "0,-1,0,1"});
  EXPECT_THAT(column("crossings.csv", "id"), ElementsAre("2", "1"));
  EXPECT_THAT(column("crossings.csv", "frame"), ElementsAre("2", "3"));
  measure(track(1, {1, 0, 0, -1, -2}), {"--line", "0,-1,0,1", "--rules", "jpsreport"});
  EXPECT_THAT(column("crossings.csv", "frame"), ElementsAre("1"));
}

TEST_F(Analyze, OnlyThoseWhoGoRightThroughPass) {
  const std::string rows = track(1, {-0.5, 0.5, -0.5, -1.5}, 1) + track(2, {-0.5, 0.5, 1.5, 2.5, 3.5}, 1);
  measure(rows, {"--area", "0,0,2,2"});
  const Record passage = read_csv(scratch_.path("out/passages.csv")).at(0);
  EXPECT_THAT(column("passages.csv", "id"), ElementsAre("2"));
  EXPECT_THAT((Words{passage.at("entering_frame"), passage.at("leaving_frame"), passage.at("speed_m_per_s"),
                     passage.at("density_per_m2")}),
              ElementsAre("1", "3", "1", "0.375"));
  measure(rows, {"--area", "0,0,2,2", "--rules", "jpsreport"});
  EXPECT_THAT(column("passages.csv", "id"), ElementsAre("1", "2"));
}

TEST_F(Analyze, ATracksEndDoesNotBorrowFromTheNextPerson) {
  measure(track(1, {0, 1, 2}) + track(2, {100, 101, 102}), {"--speed-frames", "1", "--individuals"});
  EXPECT_THAT(column("individuals.csv", "speed_m_per_s"), AllOf(::testing::SizeIs(6), Each("1")));
}

TEST_F(Analyze, SomeoneOutsideIsNamedAndSpoilsNothing) {
  EXPECT_THAT(measure(track(1, {1}, 1) + track(2, {20}, 1), {"--geometry", room(), "--area", "0,0,4,2"}),
              HasSubstr("person 2 is outside the walls in frame 0"));
  EXPECT_THAT(numbers("mean_profile.csv", "density_per_m2"), AllOf(::testing::SizeIs(200), Each(0.125)));
  EXPECT_THAT(numbers("mean_profile.csv", "speed_m_per_s"), Each(0));
  EXPECT_THAT(column("irregularities.csv", "id"), ElementsAre("2"));
}

TEST_F(Analyze, SomeoneInAnObstacleIsNamed) {
  EXPECT_THAT(
      measure(track(1, {0.5}, 1) + track(2, {2}, 1),
              {"--geometry", room(", (1.5 0.5, 2.5 0.5, 2.5 1.5, 1.5 1.5, 1.5 0.5)"), "--individuals"}),
      HasSubstr("person 2 is outside the walls in frame 0"));
  EXPECT_THAT(numbers("individuals.csv", "density_per_m2"), ElementsAre(DoubleNear(1 / 7.0, 1e-6)));
}

TEST_F(Analyze, FlowAndSpecificFlowHaveTheirOwnUnits) {
  std::string rows;
  for (int id = 0; id < 30; ++id) rows += fmt::format("{0} {0} -0.5 1\n{0} {1} 0.5 1\n", id, id + 1);
  measure(rows, {"--line", "0,0,0,2"});
  EXPECT_THAT(numbers("flow.csv", "flow_per_s"), AllOf(::testing::SizeIs(5), Each(1)));
  EXPECT_THAT(numbers("flow.csv", "specific_flow_per_m_s"), Each(0.5));
}

TEST_F(Analyze, IdsMayJump) {
  measure(track(1, {-1, 1}) + track(100000, {-2, -1, 1}), {"--line", "0,-1,0,1"});
  EXPECT_THAT(column("counts.csv", "count"), ElementsAre("0", "1", "2"));
}

TEST_F(Analyze, RowsAreSortedAndTheRealGapIsNamed) {
  EXPECT_THAT(measure("1 0 0 0\n1 1 1 0\n1 3 3 0\n2 1 1 5\n2 0 0 5\n2 2 2 5\n",
                      {"--speed-frames", "1", "--individuals", "--line", "2,-1,2,1"}),
              AllOf(HasSubstr("person 1 is missing from frame 2;"), Not(HasSubstr("person 2"))));
  EXPECT_THAT(column("individuals.csv", "speed_m_per_s"), AllOf(::testing::SizeIs(6), Each("1")));
  EXPECT_THAT(column("crossings.csv", "frame"), ElementsAre("3"));
}

TEST_F(Analyze, EverybodysCellsFillARoomOfShuffledWalls) {
  const std::string rows =
      track(1, {0.5}, 0.4) + track(2, {1.5}, 1.7) + track(3, {2.2}, 0.9) + track(4, {3.9}, 1);
  ASSERT_EQ(
      analyze(ini(rows, R"(<method_D enabled="true"><global_IFD enabled="true"/></method_D>)"), {}).status,
      0);
  double area = 0;
  for (const std::vector<double>& row : table("IndividualFD/IFD_global_tracks.txt.dat"))
    area += 1 / row.at(5);
  EXPECT_EQ(table("IndividualFD/IFD_global_tracks.txt.dat").size(), 4U);
  EXPECT_NEAR(area, 8, 1e-3);
}

TEST_F(Analyze, OneDimensionCopesWithOnePerson) {
  const std::string rows = track(1, {2, 2}, 1) + "2 1 1.5 1\n3 1 2.5 1\n4 1 1 1\n5 1 3 1\n";
  ASSERT_EQ(
      analyze(
          ini(rows,
              R"(<method_D enabled="true"><measurement_area id="1"/><one_dimensional enabled="true"/></method_D>)"),
          {})
          .status,
      0);
  EXPECT_THAT(table("Classical_Voronoi/rho_v_Voronoi_Voronoi_tracks.txt_id_1.dat"),
              ElementsAre(ElementsAre(0, 0.5, 0), ElementsAre(1, 2, 0)));
}

TEST_F(Analyze, TheManualsDialectGetsItsOwnNames) {
  std::string rows;
  for (int id = 1; id <= 3; ++id) rows += track(id, {3.9, 2.9, 1.9, 0.9, 0.1}, 0.5 * id);
  const Outcome outcome = analyze(ini(rows, R"(<velocity><use_x_component>true</use_x_component>
      <use_y_component>false</use_y_component><frame_step>2</frame_step></velocity>
      <method_A enabled="true"><frame_interval unit="frame"> 2 </frame_interval><measurement_area id="2"/></method_A>
      <method_D enabled="true" output_graph="true" individual_FD="true"><measurement_area id="1"/>
      <profiles enabled="true" grid_size_x="1" grid_size_y="2"/></method_D>)",
                                      "0.7"),
                                  {});
  EXPECT_EQ(outcome.errors, "");
  EXPECT_THAT(table("FlowVelocity/Flow_NT_tracks.txt_id_2.dat").at(2), ElementsAre(2, 3));
  EXPECT_THAT(table("Classical_Voronoi/rho_v_Voronoi_tracks.txt_id_1.dat").at(1), ElementsAre(1, 0.375, 1));
  EXPECT_THAT(table("Individual_FD/IndividualFDtracks.txt_id_1.dat").at(4), ElementsAre(1, 2, 0.5, 1));
  EXPECT_THAT(table("Classical_Voronoi/field/density/Prf_d_tracks.txt_id_1_00002.dat"),
              ElementsAre(ElementsAre(0.375, 0.375, 0.375, 0.375)));
  EXPECT_THAT(table("Classical_Voronoi/VoronoiCell/speedtracks.txt_id_1_00001.dat"),
              AllOf(::testing::SizeIs(3), Each(ElementsAre(1))));
}

TEST_F(Analyze, NobodyCrossesInALongGap) {
  EXPECT_THAT(measure("1 0 -2 0\n1 1 -1 0\n1 60 1 0\n1 61 2 0\n", {"--line", "0,-1,0,1"}),
              AllOf(HasSubstr("starts anew"), HasSubstr("nobody was measured at the line '1'")));
}

TEST_F(Analyze, TrackEndsAndDirections) {
  const auto speeds = [&](const Words& more) {
    Words options = {"--speed-frames", "2", "--individuals"};
    append(options, more);
    measure(track(1, {0, 1, 4, 9, 16}), options);
    return column("individuals.csv", "speed_m_per_s");
  };
  EXPECT_THAT(speeds({}), ElementsAre("2", "4", "4", "4", "6"));
  EXPECT_THAT(speeds({"--track-ends", "drop"}), ElementsAre("", "", "4", "", ""));
  EXPECT_THAT(speeds({"--track-ends", "shrink"}), ElementsAre("", "2", "4", "6", ""));
  EXPECT_THAT(speeds({"--direction", "120"}), ElementsAre("-1", "-2", "-2", "-2", "-3"));
}

TEST_F(Analyze, AnAreaNeedNotBeConvex) {
  measure(track(1, {1}, 1) + track(2, {3.5}, 1),
          {"--geometry", room(), "--area", "L=0,0,4,0,4,1,1,1,1,2,0,2"});
  EXPECT_THAT(numbers("areas.csv", "voronoi_density_per_m2"),
              ElementsAre(DoubleNear((3.25 / 4.5 + 1.75 / 3.5) / 5, 1e-6)));
}

TEST_F(Analyze, ALogGivesWhatItsRunMeasured) {
  const std::string log = scratch_.path("run.mcap");
  succeed({"throng", "run", source_path("examples/corridor.xml"), "--no-listen", "--fps", "10", "--log", log,
           "--summary", scratch_.path("run.json")});
  const auto summary = nlohmann::json::parse(read_file(scratch_.path("run.json")));
  const Outcome outcome = analyze(log, {});
  EXPECT_EQ(outcome.errors, "");
  EXPECT_EQ(numbers("counts.csv", "count").back(), summary["lines"][0]["count"]);
  EXPECT_THAT(outcome.output, HasSubstr(fmt::format("{:.2f}", summary["areas"][0]["density"].get<double>())));
  EXPECT_FALSE(column("steady_states.csv", "area").empty());
}

TEST_F(Analyze, AnAreaOnSeveralFloorsIsMeasuredOnEach) {
  const std::string log = scratch_.path("run.mcap");
  succeed({"throng", "run", "--no-listen", "--log", log, "--duration", "0",
           scratch_.write("two.xml", R"(<scenario version="1"><surface id="a" points="0,0 4,0 4,4 0,4"/>
             <surface id="b" z="3" points="0,0 4,0 4,4 0,4"/><agent n="4" surface="a"/><agent n="8" surface="b"/></scenario>)")});
  EXPECT_THAT(analyze(log, {"--area", "all=0,0,4,4"}).output, HasSubstr("all, floor 1"));
  EXPECT_THAT(numbers("areas.csv", "voronoi_density_per_m2"), ElementsAre(0.25, 0.5));
  analyze(log, {"--area", "all=0,0,4,4", "--floor", "1"});
  EXPECT_THAT(column("areas.csv", "floor"), ElementsAre("1"));
}

TEST_F(Analyze, NobodyInASimulatedBuildingIsOutsideItsWalls) {
  const std::string log = scratch_.path("run.mcap");
  succeed(
      {"throng", "run", source_path("examples/office.xml"), "--no-listen", "--duration", "30", "--log", log});
  const Outcome outcome = analyze(log, {"--individuals"});
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(outcome.errors, Not(HasSubstr("warning")));
}

TEST_F(Analyze, NamesStayText) {
  measure(track(1, {-1, 1}), {"--line", "=<b>\"a,b\"=0,-1,0,1"});
  EXPECT_THAT(column("crossings.csv", "line"), ElementsAre("'=<b>\"a,b\""));
  EXPECT_THAT(read_file(scratch_.path("out/report.html")),
              AllOf(HasSubstr("=&lt;b&gt;"), Not(HasSubstr("<b>"))));
}

TEST_F(Analyze, BadInputIsRefusedWithItsCause) {
  const std::string project =
      ini(track(1, {1, 2}, 1), "\n<method_C enabled=\"true\"><measurement_area id=\"2\"/></method_C>");
  const std::string tracks = scratch_.path("tracks.txt");
  for (const auto& [words, cause] : std::vector<std::pair<Words, std::string>>{
           {{project}, "ini.xml:6: error: this method needs an area_B"},
           {{project, "--line", "0,0,1,1"}, "--line is for a recording"},
           {{tracks, "--line", "0,0,1"}, "X1,Y1,X2,Y2"},
           {{tracks, "--area", "0,0,2,2,2,0,0,2"}, "crosses itself"},
           {{tracks, "--geometry", room(), "--area", "100,100,200,200"}, "outside the walkable area"},
           {{tracks, "--geometry", tracks}, "neither XML nor a walkable area"},
           {{tracks, "--grid", "0.001", "--geometry", room()}, "take larger ones"},
           {{tracks, "--from", "50"}, "no frames in that time"},
           {{scratch_.write("bare.txt", "1 0 5 5\n1 1 5 5\n")}, "--fps and --unit"},
           {{source_path("examples/corridor.xml")}, "throng run --log"}}) {
    const Outcome outcome = analyze(words[0], {words.begin() + 1, words.end()});
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
    EXPECT_EQ(outcome.status, 2);
  }
  EXPECT_FALSE(exists(scratch_.path("out")));
}

TEST_F(Analyze, AnIniCannotWriteOutsideItsFolder) {
  const Outcome outcome =
      call({"throng", "analyze", ini(track(1, {1}, 1), R"(<output location="../elsewhere"/>)")});
  EXPECT_THAT(outcome.errors, HasSubstr("in or below its own"));
  EXPECT_EQ(outcome.status, 2);
}

TEST_F(Analyze, NoResultIsMistakenForAnothers) {
  measure(track(1, {1, 2}, 1), {"--geometry", room(), "--individuals"});
  ASSERT_TRUE(exists(scratch_.path("out/individuals.csv")));
  measure(track(1, {1, 2}, 1), {"--geometry", room(), "--line", "2,0,2,2"});
  EXPECT_FALSE(exists(scratch_.path("out/individuals.csv")));

  std::string text = read_file(ini(track(1, {1}, 1), ""));
  text.insert(text.find("</trajectories>"), R"(<file name="tracks.txt"/><file name="./tracks.txt"/>)");
  EXPECT_THAT(call({"throng", "analyze", scratch_.write("ini.xml", text)}).errors,
              HasSubstr("would replace each other"));
}

TEST_F(Analyze, AStudyOptimisesWhatIsMeasured) {
  succeed({"throng", "study", source_path("examples/corridor.xml"), "--no-listen", "--vary", "exit=0.8,1.8",
           "--maximize", "line.middle.flow", "--output-dir", scratch_.path("out")});
  const std::vector<double> densities = numbers("results.csv", "area.middle.density");
  EXPECT_GT(densities.at(0), densities.at(1));
  EXPECT_LT(numbers("results.csv", "objective").at(0), numbers("results.csv", "objective").at(1));
}

}  // namespace
}  // namespace throng::test
