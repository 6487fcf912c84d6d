#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "CrowdMechanics.h"
#include "base/number.h"
#include "base/text.h"
#include "support/mechanics_case.h"

namespace throng::test {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::Pointwise;

const std::string& dynamics = MechanicsCase::dynamics;
const std::string& interactions = MechanicsCase::interactions;

/// One leans on the wall at x = 6, and the other on their back.
MechanicsCase pushers() {
  return {{{{5.855, 3}, {}, {100, 10}}, {{5.594, 3}, {}, {50, 0}}}, {6, 6}};
}

TEST(MechanicsCall, ReportsTheForcesAsTheTutorialDescribes) {
  const MechanicsCase files({{{5.855, 3}, {}, {100, 0}}, {{5.594, 3}, {}, {50, 0}}}, {6, 6});
  files.advance(5);
  EXPECT_THAT(
      files.read(interactions),
      ::testing::ContainsRegex(
          R"(<Interactions>\s*<Agent Id="0">\s*<Agent Id="1">\s*<Interaction ParentShape="2" ChildShape="2" [^>]*>\s*</Agent>)"
          R"(\s*<Wall ShapeId="2" WallId="0" CornerId="1" [^>]*>\s*</Agent>\s*</Interactions>)"));
  EXPECT_THAT(files.numbers(interactions, "Fn"), Pointwise(DoubleNear(0.01), {50, 0, -150, 0}));
  succeed(files.command());
  EXPECT_THAT(files.read(dynamics), Not(HasSubstr("<Dynamics")));
}

TEST(MechanicsCall, RemembersTheSpringsFromCallToCall) {
  const MechanicsCase series = pushers();
  const MechanicsCase whole = pushers();
  const MechanicsCase forgetful = pushers();
  series.advance(5);
  whole.edit("Parameters.xml", "\"0.1\"", "\"0.5\"");
  whole.advance(1);
  for (int i = 0; i < 5; ++i) {
    forgetful.advance(1);
    std::filesystem::remove(forgetful.path(interactions));
  }
  EXPECT_THAT(series.numbers(dynamics, "Position"),
              Pointwise(DoubleNear(1e-8), whole.numbers(dynamics, "Position")));
  EXPECT_THAT(forgetful.numbers(dynamics, "Position"),
              Not(Pointwise(DoubleNear(1e-6), whole.numbers(dynamics, "Position"))));
}

TEST(MechanicsCall, LeavesNoStaleContact) {
  const MechanicsCase files = pushers();
  files.advance(2);
  ASSERT_THAT(files.read(interactions), HasSubstr("<Wall"));
  files.edit(dynamics, "100,10", "-100,0");
  files.edit(dynamics, "Fp=\"50,0", "Fp=\"-300,0");
  files.advance(1);
  EXPECT_THAT(files.read(interactions), ::testing::EndsWith("<Interactions>\n</Interactions>\n"));
}

TEST(MechanicsCall, WhatIsOptionalIsOptionalAndIdsStayText) {
  const MechanicsCase full = pushers();
  const MechanicsCase bare = pushers();
  bare.edit("static/Agents.xml", R"( FloorDamping="2" AngularDamping="2")", "");
  bare.edit("static/Agents.xml", R"(MaterialId="skin")", "");
  bare.edit("static/Geometry.xml", R"(MaterialId="stone")", R"(MaterialId="marble")");
  bare.edit("static/Agents.xml", R"(Radius="0.13")", R"(Id="chest" Radius="0.13")");
  for (const std::string& file : {std::string("static/Agents.xml"), dynamics})
    bare.edit(file, R"(Id="1")", R"(Id="A &amp; &quot;B&quot;")");
  bare.edit("Parameters.xml", "static/", "static");
  bare.edit(dynamics, "5.855,3", "(5.855, 3)");
  full.advance(3);
  bare.advance(3);
  EXPECT_THAT(bare.numbers(dynamics, "Position"),
              Pointwise(DoubleNear(1e-12), full.numbers(dynamics, "Position")));
  EXPECT_THAT(bare.read(interactions), HasSubstr(R"(ParentShape="chest")"));
  EXPECT_THAT(call(bare.command()).errors,
              HasSubstr("Geometry.xml:1: warning: there is no material 'marble'"));
}

TEST(MechanicsCall, HugeNumbersMeanNever) {
  const MechanicsCase files({{{5.8555, 3}, {}, {100, 900}}}, {6, 6});
  files.edit("static/Materials.xml", "\"0.5\"", "\"1e20\"");
  files.edit("static/Agents.xml", "\"1.6\"", "\"1e20\"");
  files.advance(3);
  EXPECT_NEAR(files.numbers(interactions, "Ft").at(1), -900, 0.1) << "it neither slips nor rolls";
}

TEST(MechanicsCall, ShapesMayBeGivenFacingAnyWay) {
  const MechanicsCase files({{{3, 0.3}, {}, {0, -100}}}, {6, 6});
  files.edit("static/Agents.xml", files.read("static/Agents.xml"),
             R"(<Agents><Agent Id="0" Mass="80" MomentOfInertia="1e6">
      <Shape Radius="0.1" Position="-0.15,0"/><Shape Radius="0.05" Position="0.15,0"/></Agent></Agents>)");
  files.edit("Parameters.xml", "\"0.1\"", "\"2\"");
  files.advance(1);
  EXPECT_NEAR(files.numbers(dynamics, "Position")[1], 0.2, 1e-3) << "at Theta 0 the right shoulder is down";
}

TEST(MechanicsCall, AnErrorIsNamedAndChangesNothing) {
  struct Fault {
    std::string file, text, replacement, message;
  };
  for (const auto& [file, text, replacement, message] : std::vector<Fault>{
           {dynamics,
            "Theta=", "Teta=", "AgentDynamics.xml:4: error: <Kinematics> needs the attribute Theta"},
           {dynamics, "Fp=\"50,0", "Fp=\"3,abc", "'abc' is not a number"},
           {dynamics, "Fp=\"50,0", "Fp=\"3", "'3' is no pair"},
           {dynamics, "<Dynamics", "<Other", "put them back"},
           {dynamics, "Id=\"1\"", "Id=\"0\"", "the agent '1' is missing"},
           {dynamics, "100,10", "1e8,0", "would go through wall 0"},
           {interactions, "</Interactions>", "", "AgentInteractions.xml:"},
           {"static/Agents.xml", "Mass=\"80", "Mass=\"0", "Agents.xml:2: error: Mass"},
           {"static/Materials.xml", "7.5e5", "5e5", "Materials.xml:3: error: Young's modulus"},
           {"static/Materials.xml", "Id1=\"stone\"", "Id1=\"skin\"", "no <Contact> for 'skin' and 'stone'"},
           {"Parameters.xml", "static/", "statik/", "Parameters.xml:2: error: there is no file"}}) {
    const MechanicsCase files = pushers();
    files.advance(1);
    files.edit(file, text, replacement);
    const std::string before = files.read(dynamics) + files.read(interactions);
    const Outcome outcome = call(files.command());
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr(message));
    EXPECT_EQ(files.read(dynamics) + files.read(interactions), before);
    EXPECT_EQ(files_in(files.path("dynamic")).size(), 2U);
  }
}

TEST(MechanicsCall, AnUnstableSubStepIsRefusedWithOneThatWorks) {
  const MechanicsCase files = pushers();
  files.edit("Parameters.xml", "1e-5", "0.005");
  const Outcome outcome = call(files.command());
  EXPECT_EQ(outcome.status, 2);
  ASSERT_THAT(outcome.errors,
              ::testing::ContainsRegex("Parameters.xml:3: error: .* the largest safe one is"));
  const std::vector<std::string_view> words = split(outcome.errors, " ");
  const std::string safe(words[words.size() - 2]);
  files.edit("Parameters.xml", "0.005", safe);
  files.advance(3);
  EXPECT_NEAR(files.numbers(interactions, "Fn")[2], -150, 2);
  files.edit("Parameters.xml", safe, format_number(1.05 * parse_number(safe)));
  const Outcome refusal = call(files.command());
  EXPECT_EQ(refusal.status, 2);
  EXPECT_THAT(refusal.errors, HasSubstr("the largest safe one"));
}

TEST(MechanicsCall, TheFunctionDoesTheSameAndAlwaysReturns) {
  const MechanicsCase by_command = pushers();
  const MechanicsCase by_function = pushers();
  Words words = by_function.command();
  std::vector<char*> names;
  for (std::size_t i = 2; i < words.size(); ++i) names.push_back(words[i].data());
  succeed(by_command.command());
  std::vector<char*> lacking = names;
  lacking[3] = nullptr;
  EXPECT_EQ(CrowdMechanics(lacking.data()), 1);
  EXPECT_EQ(CrowdMechanics(names.data()), 0);
  EXPECT_EQ(by_function.read(dynamics), by_command.read(dynamics));
  EXPECT_EQ(CrowdMechanics(names.data()), 1) << "the drives are gone";
  EXPECT_EQ(CrowdMechanics(nullptr), 1);
}

TEST(MechanicsCall, RunTakesTheParametersFileAndConvertLosesNothing) {
  const MechanicsCase files({{{5, 3}, {1, 0}, {150, 0}, 0.3, 1}, {{5.5, 3.1}, {}, {0, 20}, 2}}, {6, 6});
  const std::string before = files.read(dynamics);
  const auto tracks_of = [&](const std::string& scenario) {
    succeed({"throng", "run", files.path(scenario), "--duration", "1", "--no-listen", "--trajectories",
             files.path("t.csv")});
    return files.read("t.csv");
  };
  const std::string tracks = tracks_of("Parameters.xml");
  succeed({"throng", "convert", files.path("Parameters.xml"), files.path("native.xml")});
  EXPECT_EQ(tracks_of("native.xml"), tracks);
  EXPECT_EQ(files.read(dynamics), before);

  files.advance(10);
  const std::vector<double> end = files.numbers(dynamics, "Position");
  const std::vector<std::string_view> last = split(split(tracks, "\n").back(), ",");
  EXPECT_NEAR(parse_number(last[3]), end[2], 1e-4);
  EXPECT_NEAR(parse_number(last[4]), end[3], 1e-4);
  EXPECT_GT(end[2], 5.6) << "they never met";
}

TEST(MechanicsCall, ACaseJoinsAStudyAndSaysWhatItIgnores) {
  const MechanicsCase files = pushers();
  succeed({"throng", "study", files.path("Parameters.xml"), "--no-listen", "--vary", "duration=0.5,1",
           "--maximize", "peak_force", "--output-dir", files.path("study")});
  EXPECT_THAT(files.read("study/results.csv"), ::testing::AllOf(HasSubstr("peak_force"), HasSubstr(",ok,")));
  EXPECT_THAT(call({"throng", "check", files.path("Parameters.xml"), "--set", "friction=1"}).errors,
              HasSubstr("friction has no effect"));
}

TEST(MechanicsCorpus, FreeMotionIsTheOriginalsToItsSixDigits) {
  SKIP_WITHOUT_CORPUS();
  for (const char* name : {"1_free_torque", "2_two_push", "4_tutorial_1_call"}) {
    const MechanicsCase files(corpus_path(std::string("crowdmechanics/") + name));
    files.advance(1);
    for (const char* key : {"Position", "Velocity", "Theta", "Omega"}) {
      const std::vector<double> expected = files.numbers("expected/after_01/AgentDynamics.xml", key);
      const std::vector<double> found = files.numbers(dynamics, key);
      ASSERT_EQ(found.size(), expected.size());
      for (std::size_t i = 0; i < found.size(); ++i)
        EXPECT_EQ(parse_number(fmt::format("{:.6g}", found[i])), expected[i]) << name;
    }
  }
}

// Regression values. They came from an independent prototype of the corrected equations, which is not in the
// project and rounded between calls.
TEST(MechanicsCorpus, ContactsGiveTheCorrectedResults) {
  SKIP_WITHOUT_CORPUS();
  for (const auto& [name, calls, x, y, theta, force] :
       {std::tuple{"2_two_push", 5, 2.89307, 2.99387, 0.0491102, 119.1},
        {"3_wall_slide", 10, 1.5072, 0.191448, -2.27689, 92.4},
        {"6_wall_rest", 10, 5.84402, 3, 0, 100.0}}) {
    SCOPED_TRACE(name);
    const MechanicsCase files(corpus_path(std::string("crowdmechanics/") + name));
    files.advance(calls);
    EXPECT_NEAR(files.numbers(dynamics, "Position")[0], x, 1e-5);
    EXPECT_NEAR(files.numbers(dynamics, "Position")[1], y, 1e-5);
    EXPECT_NEAR(files.numbers(dynamics, "Theta")[0], theta, 5e-5);
    const std::vector<double> normal = files.numbers(interactions, "Fn");
    ASSERT_EQ(normal.size(), 2U);
    EXPECT_NEAR(std::hypot(normal[0], normal[1]), force, 0.005 * force);
  }
}

TEST(MechanicsCorpus, ASeriesGoesOnFromTheOriginalsFiles) {
  SKIP_WITHOUT_CORPUS();
  const MechanicsCase files(corpus_path("crowdmechanics/5_tutorial_20_calls"));
  files.edit(dynamics, files.read(dynamics), files.read("expected/after_20/AgentDynamics.xml"));
  files.edit(dynamics, "</Agent>", R"(<Dynamics Fp="100,0" Mp="0"/></Agent>)");
  std::filesystem::copy(files.path("expected/after_20/AgentInteractions.xml"), files.path(interactions));
  const Outcome outcome = call(files.command());
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.errors, "");
  EXPECT_THAT(files.read(dynamics), ::testing::Not(HasSubstr("<Dynamics")));
  EXPECT_THAT(files.read(interactions), HasSubstr("<Interaction "));
}

}  // namespace
}  // namespace throng::test
