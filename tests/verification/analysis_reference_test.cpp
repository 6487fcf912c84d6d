// `throng analyze` on real experiments, against what JPSreport and PedPy make of them.

#include <gmock/gmock.h>

#include <filesystem>
#include <map>

#include "base/containers.h"
#include "base/file.h"
#include "support/programs.h"
#include "support/tables.h"

namespace throng::test {
namespace {

using Table = std::vector<std::vector<double>>;

constexpr double tolerance = 0.01;

std::string real(const std::string& relative) {
  return corpus_path("analysis/" + relative);
}

void expect_near(const Table& actual, const Table& expected, const std::string& what) {
  ASSERT_EQ(actual.size(), expected.size()) << what;
  ASSERT_FALSE(expected.empty()) << what;
  for (std::size_t row = 0; row < expected.size(); ++row)
    ASSERT_THAT(actual[row], ::testing::Pointwise(::testing::DoubleNear(tolerance), expected[row]))
        << what << ", row " << row;
}

class References : public ::testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_CORPUS(); }

  void analyze(const std::string& input, const Words& options = {}) const {
    Words words = {"throng", "analyze", input, "--output-dir", scratch_.path("out")};
    append(words, options);
    succeed(words);
  }

  /// The reference ini of an experiment, with parts of it replaced.
  std::string ini_of(const std::string& experiment, const std::map<std::string, std::string>& changes) const {
    std::string text = read_file(real(experiment + "/ini_reference.xml"));
    for (const auto& [before, after] : changes) text.replace(text.find(before), before.size(), after);
    for (const char* name : {"geo.xml", "traj.txt"})
      scratch_.write(name, read_file(real(experiment + "/" + name)));
    return scratch_.write("ini.xml", text);
  }

  /// The files in `folder` whose names hold the `part`. Returns how many there are.
  std::size_t expect_files_of(const std::string& folder, const std::string& part,
                              const std::function<void(Table&)>& leave_out = {}) const {
    std::size_t count = 0;
    for (const std::string& path : files_in(folder, ".dat")) {
      if (name_of(path).find(part) == std::string::npos) continue;
      std::string ours = path.substr(path.find("Fundamental_Diagram"));
      for (const std::string suffix : {"_AO_300", "_blind_points", "_cut_off"}) {
        if (ours.find(suffix) != std::string::npos) ours.erase(ours.find(suffix), suffix.size());
      }
      std::array tables = {read_numbers(scratch_.path("out/" + ours)), read_numbers(path)};
      for (Table& table : tables) {
        if (leave_out) leave_out(table);
        if (part.starts_with("IFD")) std::ranges::sort(table);
      }
      expect_near(tables[0], tables[1], ours);
      ++count;
    }
    return count;
  }

  Scratch scratch_;
};

class Jpsreport : public References, public ::testing::WithParamInterface<std::string> {
 protected:
  std::string results() const { return real(GetParam() + "/results"); }
};

TEST_P(Jpsreport, MethodsAToD) {
  analyze(real(GetParam() + "/ini_reference.xml"));
  for (const char* part : {"Flow_NT", "FDFlowVelocity", "rho_v_Classic", "Voronoi_traj.txt_id_1.dat"})
    EXPECT_EQ(expect_files_of(results(), part), 1U) << part;
  const std::string passages = "/Fundamental_Diagram/TinTout/FDTinTout_traj";
  expect_near(
      read_numbers(scratch_.path("out" + passages + ".txt_id_1.dat")),
      read_numbers(results() + passages + (GetParam() == "corner" ? "" : "_AO_300") + ".txt_id_1.dat"),
      "method B");
}

TEST_P(Jpsreport, AllFrames) {
  analyze(
      ini_of(GetParam(), {{R"(<use_blind_points enabled="false")", R"(<use_blind_points enabled="true")"}}));
  // JPSreport's dummies wrongly trim the cells of one or two people.
  const auto of_few = [corner = GetParam() == "corner"](const std::vector<double>& row) {
    return corner ? row[0] <= 63 || row[0] >= 871 : row[0] >= 938;
  };
  EXPECT_EQ(
      expect_files_of(results(), "blind_points.dat", [&](Table& table) { std::erase_if(table, of_few); }),
      1U);
}

TEST_P(Jpsreport, CutOffAndProfiles) {
  // In the corner, JPSreport's arithmetic mean gives speeds to squares outside the walls.
  const auto outside = [corner = GetParam() == "corner"](Table& table) {
    for (std::size_t row = 0; corner && row < 25; ++row) table.at(row).resize(15);
  };
  for (const std::string speed : {"Voronoi", "Arithmetic"}) {
    analyze(ini_of(GetParam(),
                   {{R"(<use_blind_points enabled="false"/>)", "<vel_calculation type=\"" + speed + "\"/>"},
                    {R"(<cut_by_circle enabled="false")", R"(<cut_by_circle enabled="true")"},
                    {R"(<profiles enabled="false")",
                     R"(<profiles enabled="true" start_frame="110" stop_frame="120")"}}));
    EXPECT_EQ(expect_files_of(results(), "Profile_v_" + speed,
                              speed == "Arithmetic" ? outside : std::function<void(Table&)>()),
              11U);
  }
  EXPECT_EQ(expect_files_of(results(), "Profile_rho"), 11U);
  EXPECT_EQ(expect_files_of(results(), "cut_off.dat"), 1U);
}

INSTANTIATE_TEST_SUITE_P(References, Jpsreport, ::testing::Values("bottleneck_ao300", "corner"),
                         [](const auto& name) { return name.param; });

TEST_F(References, JpsreportsOwnTests) {
  analyze(real("simulated/jpsreport_methods_ABC/jpsreport_ini.xml"));
  EXPECT_EQ(expect_files_of(real("simulated/jpsreport_methods_ABC"), "_id_"), 8U);
  analyze(real("simulated/jpsreport_method_D/jpsreport_ini.xml"));
  EXPECT_EQ(expect_files_of(real("simulated/jpsreport_method_D"), "rho_v"), 2U);
  EXPECT_EQ(expect_files_of(real("simulated/jpsreport_method_D"), "IFD_local"), 2U);
}

TEST_F(References, EveryIniRuns) {
  for (const char* ini :
       {"bottleneck_ao300/ini.xml", "corner/ini.xml", "t_junction/ini_KO_240_050_240.xml",
        "simulated/jpscore_txt/ini_corridor.xml", "simulated/jpscore_xml/ini_Aufgabe2.xml"}) {
    std::filesystem::remove_all(scratch_.path("out"));
    analyze(real(ini));
    EXPECT_FALSE(files_in(scratch_.path("out"), ".dat").empty()) << ini;
  }
}

TEST_F(References, SteadyStates) {
  const std::string name = "rho_v_Voronoi_traj_AO_b240.txt_id_1.dat";
  analyze(real("steady_state/" + name), {"--reference", "240:640", "--rules", "jpsreport-0.7"});
  ASSERT_EQ(files_in(real("steady_state"), ".txt").size(), 5U);
  for (const std::string& path : files_in(real("steady_state"), ".txt"))
    EXPECT_TRUE(read_file(scratch_.path("out/" + name_of(path))) == read_file(path)) << path;

  const auto found = [&] { return read_numbers(scratch_.path("out/SteadyState_" + name + ".txt")); };
  analyze(real("steady_state/" + name), {"--reference", "240:640"});
  EXPECT_THAT(found(), ::testing::ElementsAre(::testing::ElementsAre(231, 866, ::testing::_)));
  analyze(real("steady_state/" + name));
  EXPECT_THAT(found(), ::testing::ElementsAre(::testing::ElementsAre(
                           ::testing::DoubleNear(231, 16), ::testing::DoubleNear(866, 16), ::testing::_)));
}

struct Experiment {
  std::string name;
  std::string tracks;
  std::string results;
  Words options;
};

class Pedpy : public References, public ::testing::WithParamInterface<Experiment> {
 protected:
  /// Rows with an empty cell are left out.
  static Table columns(const std::string& path, const Words& headings) {
    Table table;
    for (const Record& record : read_csv(path)) {
      if (std::ranges::any_of(headings,
                              [&](const std::string& heading) { return record.at(heading).empty(); }))
        continue;
      std::vector<double>& row = table.emplace_back();
      for (const std::string& heading : headings) row.push_back(std::stod(record.at(heading)));
    }
    return table;
  }

  void expect(const std::string& ours, const Words& our_headings, const std::string& theirs,
              const Words& their_headings) const {
    Table actual = columns(scratch_.path("out/" + ours), our_headings);
    if (our_headings[0] == "id") std::ranges::sort(actual);
    expect_near(actual, columns(real(GetParam().results + theirs), their_headings), ours);
  }
};

TEST_P(Pedpy, MethodsAToD) {
  const std::string tracks = real(GetParam().tracks);
  Words options = {"--geometry", folder_of(tracks) + "/geometry.wkt", "--flow-frames", "100"};
  append(options, GetParam().options);
  analyze(tracks, options);
  expect("counts.csv", {"frame", "count"}, "per_frame.csv", {"frame", "n_crossed"});
  expect("flow.csv", {"flow_per_s", "speed_m_per_s"}, "flow.csv", {"flow", "mean_speed"});
  expect("crossings.csv", {"id", "frame", "speed_m_per_s"}, "per_person.csv",
         {"id", "crossing_frame", "crossing_speed"});
  if (GetParam().name != "bottleneck") {
    expect("passages.csv", {"id", "entering_frame", "leaving_frame", "density_per_m2", "speed_m_per_s"},
           "per_person.csv", {"id", "entering_frame", "leaving_frame", "rho_B", "v_B"});
  }
  const Words voronoi = {"voronoi_density_per_m2", "voronoi_speed_m_per_s"};
  expect("areas.csv", {"classic_density_per_m2", "classic_speed_m_per_s"}, "per_frame.csv", {"rho_C", "v_C"});
  expect("areas.csv", voronoi, "per_frame.csv", {"rho_D", "v_D"});
  append(options, {"--cut-off", "0.8"});
  analyze(tracks, options);
  expect("areas.csv", voronoi, "per_frame.csv", {"rho_D_cut", "v_D_cut"});
}

Experiment corridor(const std::string& run) {
  return {"corridor_" + run.substr(3, 3),
          "corridor_uni/" + run + ".txt",
          "corridor_uni/pedpy/" + run + "_",
          {"--fps", "16", "--line", "0,0,1.8,0", "--area", "0,-2,1.8,0"}};
}

INSTANTIATE_TEST_SUITE_P(References, Pedpy,
                         ::testing::Values(Experiment{"bottleneck",
                                                      "bottleneck_040/040_c_56_h-.txt",
                                                      "bottleneck_040/pedpy/",
                                                      {"--line", "-0.4,0,0.4,0", "--area",
                                                       "-0.4,0.5,0.4,1.3"}},
                                           Experiment{"counterflow",
                                                      "corridor_bi/bi_corr_400_b_03.txt",
                                                      "corridor_bi/pedpy/",
                                                      {"--line", "0,0,0,4.1", "--area", "-1,0,1,4.1"}},
                                           Experiment{"junction",
                                                      "t_junction/traj_KO_240_050_240.txt",
                                                      "t_junction/pedpy/",
                                                      {"--line", "-2.4,1,0,1", "--area", "-2.4,1,0,3"}},
                                           corridor("uo-050-180-180"), corridor("uo-100-180-180"),
                                           corridor("uo-145-180-180"), corridor("uo-180-180-070")),
                         [](const auto& name) { return name.param.name; });

}  // namespace
}  // namespace throng::test
