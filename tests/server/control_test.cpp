#include <fmt/core.h>
#include <gmock/gmock.h>

#include "scenario/native_format.h"
#include "support/files.h"
#include "support/frames.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

const std::string walker = R"(<model name="collision-free-speed" desired_speed="1"/>
  <waypoint id="far" x="100" y="0" r="1"/> <agent x="0" y="0"><addwaypoint id="far"/></agent>)";

// A wall cuts the straight way from the north-west corner to the east exit.
const std::string hall = R"(<model name="collision-free-speed"/>
  <surface id="hall" points="0,0 20,0 20,10 0,10"/>
  <door id="west" x1="0" y1="1" x2="0" y2="3" from="hall"/>
  <door id="east" x1="20" y1="7" x2="20" y2="9" from="hall"/>
  <obstacle x1="15" y1="10" x2="15" y2="4"/>
  <agent n="20" x="4" y="5" dx="4" dy="6"/>)";

std::vector<Frame> frames_of(Simulation& simulation, OverlaySet overlays) {
  Collector collector;
  run(simulation, {.sinks = {&collector}, .overlays = overlays});
  return collector.frames;
}

const Overlay& overlay_of(const Frame& frame, Overlay::Kind kind, std::string_view name = "") {
  for (const auto& overlay : frame.overlays) {
    if (overlay->kind == kind && (name.empty() || overlay->name == name)) return *overlay;
  }
  throw std::logic_error("no such overlay");
}

TEST(Control, IsReadFromWords) {
  const auto controls = parse_controls({"pause", "step", "STEP", "5", "close", "west exit", "set", "a.b=1"});
  std::vector<std::string> texts;
  texts.reserve(controls.size());
  for (const Control& control : controls) texts.push_back(control.text());
  EXPECT_THAT(texts, ::testing::ElementsAre("pause", "step", "step 5", "close west exit", "set a.b=1"));
  EXPECT_THAT(input_error_of([] { parse_controls({"close"}); }), HasSubstr("needs a door"));
  EXPECT_THAT(input_error_of([] { parse_controls({"set", "x"}); }), HasSubstr("KEY=VALUE"));
}

TEST(Control, ASpeedOrATimeStepHoldsFromItsStepOn) {
  const auto simulation =
      simulation_of(walker + R"(<change step="40" action="set" name="desired_speed" value="2"/>
      <change step="60" action="set" name="dt" value="0.01"/> <change step="160" action="stop"/>)");
  const std::vector<Frame> frames = frames_of(*simulation, {});
  EXPECT_NEAR(simulation->time(), 2 + 1 + 1, 1e-9);
  EXPECT_NEAR(position_of(*simulation, 1).x, 2 * 1 + 2 * 2, 1e-6);
  EXPECT_NEAR(frames.at(35).agents->position[0].x, 2 + 1.5 * 2, 1e-6);
  EXPECT_EQ(frames.back().metrics[0].changes.at(0).control.text(), "stop");
}

TEST(Control, SettingWhatHoldsAlreadyChangesNothing) {
  for (const char* model : {"anticipation-velocity", "pedsim", "collision-free-speed", "gcfm", "gompertz"}) {
    const auto plain = simulation_of(hall, {.model = model});
    const auto tuned = simulation_of(hall, {.model = model});
    advance(*plain, 1);
    advance(*tuned, 0.5);
    tuned->tune("radius", plain->scenario().parameters_of_run().text("radius"));
    while (tuned->steps() < plain->steps()) tuned->step();
    for (std::uint32_t id = 1; id <= 20; ++id)
      EXPECT_LT(distance(position_of(*tuned, id), position_of(*plain, id)), 1e-4) << model;
  }
}

TEST(Control, PeopleFindTheOtherExitWhenOneIsClosedOnThem) {
  const Summary summary = run(*simulation_of(hall + R"(<change step="1" action="close" name="west"/>)"));
  EXPECT_EQ(summary.ending, Ending::Deserted);
  EXPECT_EQ(summary.doors[0].passages.count, 0);
  EXPECT_EQ(summary.doors[1].passages.count, 20);
}

TEST(Control, ChangesSurviveWritingAndBadOnesNameTheirLine) {
  const Scenario scenario = scenario_of(hall + R"(<change step="7" action="close" name="west"/>)");
  Problems problems("again");
  EXPECT_EQ(parse_scenario(write_native(scenario), problems).changes.at(0).change,
            scenario.changes[0].change);
  for (const auto& [attributes, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"(action="close" name="wesst")", "did you mean 'west'"},
           {R"(action="set" name="router" value="quickest")", "cannot change during a run"},
           {R"(action="set" name="radius" value="9")", "the limit is 2"},
           {R"(action="pause")", "one of set, open, close and stop"}}) {
    const std::string text = fmt::format("{}\n<change step='1' {}/>", hall, attributes);
    EXPECT_THAT(input_error_of([&] { scenario_of(text); }),
                ::testing::AllOf(HasSubstr(":8:"), HasSubstr(cause)));
  }
}

TEST(Overlays, ChangeNoResultAndAreMadeOnlyIfWanted) {
  for (const char* model : {"anticipation-velocity", "pedsim", "collision-free-speed", "gcfm"}) {
    const auto plain = simulation_of(hall, {.model = model, .duration = 2});
    const auto watched = simulation_of(hall, {.model = model, .duration = 2});
    EXPECT_TRUE(frames_of(*plain, {}).back().overlays.empty());
    EXPECT_TRUE(plain->forces().empty());
    EXPECT_GE(frames_of(*watched, OverlaySet().set()).back().overlays.size(), 4U);
    EXPECT_EQ(watched->state_hash(), plain->state_hash()) << model;
  }
}

TEST(Overlays, ForcesAreThoseOfTheEquations) {
  const auto simulation = simulation_of(R"(<model name="pedsim" desired_speed="1.5" obstacle_weight="3"/>
      <obstacle x1="-9" y1="-1" x2="9" y2="-1"/>
      <waypoint id="far" x="100" y="0" r="1"/> <agent x="0" y="0"><addwaypoint id="far"/></agent>)",
                                        {.duration = 0.1});
  const Frame frame = frames_of(*simulation, OverlaySet().set(Overlay::Forces)).at(1);
  EXPECT_EQ(frame.overlays.size(), 2U);
  EXPECT_LT(distance(overlay_of(frame, Overlay::Forces, "desired").marks.at(0).vector, {1.5, 0}), 1e-9);
  const Overlay::Mark wall = overlay_of(frame, Overlay::Forces, "walls").marks.at(0);
  EXPECT_LT(distance(wall.vector, {0, 3 * std::exp(-(1 - 0.2) / 0.8)}), 1e-9);
  EXPECT_EQ(wall.at, frame.agents->position[0]);
}

TEST(Overlays, TheGridHoldsEverybodyAndTheFieldLeadsRoundWalls) {
  const auto simulation =
      simulation_of(hall + R"(<change step="0" action="close" name="west"/>)", {.duration = 0.1});
  const Frame frame = frames_of(*simulation, OverlaySet().set()).back();
  double counted = 0;
  for (const Overlay::Mark& cell : overlay_of(frame, Overlay::NeighbourGrid).marks) {
    const Box box{cell.at - 0.5 * cell.vector, cell.at + 0.5 * cell.vector};
    const auto inside =
        std::ranges::count_if(simulation->crowd().previous, [&](Vec2 p) { return box.contains(p); });
    EXPECT_EQ(inside, cell.value);
    counted += cell.value;
  }
  EXPECT_EQ(counted, 20);

  const std::vector<Overlay::Mark>& field = overlay_of(frame, Overlay::NavigationField).marks;
  const Vec2 start{2.25, 8.25};
  const Vec2 corner{15, 4};
  const Overlay::Mark& mark = *std::ranges::find(field, start, &Overlay::Mark::at);
  EXPECT_NEAR(mark.value, distance(start, corner) + distance(corner, {20, 7.3}), 0.6);
  EXPECT_GT(dot(unit(mark.vector), unit(corner - start)), 0.99);
}

}  // namespace
}  // namespace throng::test
