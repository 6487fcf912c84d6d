#include <gmock/gmock.h>

#include "base/random.h"
#include "draft/background.h"
#include "draft/drawing.h"
#include "draft/grip.h"
#include "draft/opening.h"
#include "draft/pen.h"
#include "draft/properties.h"
#include "scenario/building.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using namespace draft;
using ::testing::HasSubstr;
using ::testing::Not;

Polygon box(double x1, double y1, double x2, double y2) {
  return corners_of({{x1, y1}, {x2, y2}});
}

class Editing : public ::testing::Test {
 protected:
  void open(const std::string& elements) {
    editor_.open("<scenario version=\"1\">\n" + elements + "\n</scenario>\n", "a.xml", true);
  }
  const Level& level() const { return editor_.level(); }
  const Scenario& scenario() const { return editor_.draft().scenario(); }
  std::string text() const { return editor_.draft().root().text(); }

  Element::Id named(const std::string& name) const {
    const Element* found = editor_.draft().root().find(
        [&](const Element& e) { return e.get("id") == name || e.get("name") == name; });
    if (!found) throw std::runtime_error("there is no " + name + " in " + text());
    return found->id();
  }

  void draw(Edit (*tool)(const Level&, const Polygon&), const Polygon& points) {
    editor_.apply(tool(level(), points));
  }

  void move(const Selection& selection, Vec2 shift) {
    editor_.apply(reshape(level(), "move", shifted(editor_.draft(), selection, shift), selection));
  }

  void drag(Vec2 from, Vec2 to) {
    Grip grip(editor_, from, 0.1, false);
    grip.drag(to, 0.1, {});
    grip.release();
  }

  void set(const Selection& selection, const std::string& label, const std::string& value) {
    const std::vector<Property> all = properties_of(level(), selection);
    const auto found = std::ranges::find(all, label, &Property::label);
    ASSERT_NE(found, all.end()) << label;
    editor_.apply(set_property(level(), *found, value, selection));
  }

  /// It must have no problem.
  void expect_all_to_leave(double seconds) const {
    Problems problems("a.xml");
    const auto simulation = make_simulation(parse_scenario(text(), problems), problems);
    EXPECT_THAT(problems.report(), ::testing::IsEmpty()) << text();
    advance(*simulation, seconds);
    EXPECT_GT(simulation->created(), 0U);
    EXPECT_EQ(simulation->remaining(), 0) << text();
  }

  Editor editor_;
};

TEST_F(Editing, WhatIsNotEditedIsSavedAsItWasWritten) {
  const std::string before = R"(<?xml version='1.0'?>
<!DOCTYPE scenario>
<!-- a <comment> -->
<Scenario  version = '1' >
	<parameter name="w" value="2"/>   <unknown a='&lt;>'>text <![CDATA[<x>]]><inner/></unknown>

  <!-- the wall -->
  <obstacle id="wall" x1='0'
            y1="0" x2="${w}" y2="1,5" />
</Scenario>
<!-- the end -->
)";
  editor_.open(before, "a.xml", true);
  EXPECT_EQ(text(), before);
  move({named("wall")}, {1, 0});
  std::string after = before;
  after.replace(after.find("'0'"), 3, "\"1\"").replace(after.find("${w}"), 4, "${w + 1}");
  EXPECT_EQ(text(), after);
  editor_.apply(erase(level(), {named("wall")}));
  EXPECT_THAT(text(), HasSubstr("</unknown>\n\n  <!-- the wall -->\n</Scenario>"));
}

TEST_F(Editing, TheDeclarationFollowsTheEncoding) {
  const Scratch scratch;
  const Opened opened =
      open_scenario(scratch.write("a.xml",
                                  "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><scenario name=\"S\xFC"
                                  "d\"/>"));
  editor_.open(opened.text, "a.xml", true);
  EXPECT_EQ(text(), "<?xml version=\"1.0\" encoding=\"UTF-8\"?><scenario name=\"Süd\"/>\n");
}

TEST_F(Editing, ExpressionsOutliveMovesAndNewCorners) {
  open(R"(<parameter name="w" value="4"/>
    <surface id="hall" points="-${w},0 ${max(w, 1) * -1 + 10},0 ${w &gt; 3 ? 6 : 5},${w - 1} 0,3"/>)");
  move({named("hall")}, {0.1, 0});
  move({named("hall")}, {0.2, 1});
  EXPECT_THAT(text(),
              HasSubstr("${-(w) + 0.3},1 ${max(w, 1) * -1 + 10.3},1 ${(w &gt; 3 ? 6 : 5) + 0.3},${w} 0.3,4"));
  editor_.apply(toggle_corner(editor_, {2, 1}, 0.1, {}).value());
  EXPECT_THAT(text(), HasSubstr("${-(w) + 0.3},1 2,1 ${max"));
  editor_.apply(toggle_corner(editor_, {-3.7, 1}, 0.1, {}).value());
  set({}, "w", "2");
  EXPECT_EQ(scenario().surfaces[0].region.outline, (Polygon{{2, 1}, {8.3, 1}, {5.3, 2}, {0.3, 4}}));
}

TEST_F(Editing, ANewNameIsFollowedAndStaysText) {
  editor_.open(read_file(source_path("examples/office.xml")), "a.xml", true);
  set({named("west exit")}, "id", "<\"west\" & 'co'>");
  set({named("lobby")}, "id", "foyer");
  EXPECT_EQ(scenario().doors[scenario().door_events.at(0).door].name, "<\"west\" & 'co'>");
  EXPECT_THAT(text(), Not(HasSubstr("\"lobby\"")));
  EXPECT_THAT(editor_.draft().faults(), ::testing::IsEmpty());
}

TEST_F(Editing, WhatDependsOnADeletedThingGoesWithIt) {
  editor_.open(read_file(source_path("examples/office.xml")), "a.xml", true);
  editor_.apply(erase(level(), {named("west exit"), named("workshop")}));
  EXPECT_THAT(text(),
              Not(::testing::AnyOf(HasSubstr("<close"), HasSubstr("workshop"), HasSubstr("technicians"))));
  expect_all_to_leave(150);
}

TEST_F(Editing, AValueThatTheReaderRefusesChangesNothing) {
  open(R"(<agent name="a" x="0" y="0"/> <agent name="b" x="3" y="0"/>)");
  const std::string before = text();
  EXPECT_THAT(input_error_of([&] { set({named("a")}, "n", "many"); }), HasSubstr("'many'"));
  EXPECT_THAT(input_error_of([&] { set({named("a")}, "n", "${k}"); }), HasSubstr("no parameter 'k'"));
  EXPECT_THAT(input_error_of([&] { set({named("a")}, "name", "b"); }), HasSubstr("already"));
  EXPECT_EQ(text(), before);
  EXPECT_FALSE(editor_.modified());
}

TEST_F(Editing, ThePanelOffersTheChosenModelsParametersWithTheirUnits) {
  open(R"(<agent name="a" x="0" y="0"/>)");
  set({}, "model", "collision-free-speed");
  set({}, "time_gap", "0.8");
  const std::vector<Property> of_group = properties_of(level(), {named("a")});
  const auto gap = std::ranges::find(of_group, "time_gap", &Property::key);
  ASSERT_NE(gap, of_group.end());
  EXPECT_EQ(std::tuple(gap->unit, gap->fallback, gap->value), std::tuple("s", "0.8", ""));
  EXPECT_EQ(std::ranges::count(of_group, "lead_time", &Property::key), 0);
}

TEST_F(Editing, TwoStoreysAndAStairAreJoinedAsTheyAreDrawn) {
  draw(draw_room, box(0, 0, 12, 8));
  draw(draw_door, {{0, 3}, {0, 4.5}});
  draw(draw_group, box(1, 1, 3, 3));
  draw(draw_stair, {{4, 5}, {4, 7}, {10, 7}});
  editor_.go_to(3);
  draw(draw_room, box(0, 0, 12, 8));
  draw(draw_group, box(1, 1, 3, 3));
  ASSERT_EQ(scenario().doors.size(), 3U);
  EXPECT_EQ(scenario().groups[0].surfaces, std::vector<std::uint32_t>{0});
  EXPECT_EQ(scenario().groups[1].surfaces, std::vector<std::uint32_t>{2});
  expect_all_to_leave(60);

  EXPECT_EQ(scenario().parameters.at("stair_down_speed"), "0.7");
  move({named("stair 1")}, {0.5, 0});
  expect_all_to_leave(60);
  EXPECT_NEAR(heights_of(scenario().surfaces[1]).min, 0, 1e-9);
  set({named("stair 1")}, "head height", "3.5");
  EXPECT_NEAR(heights_of(scenario().surfaces[1]).max, 3.5, 1e-9);
  editor_.apply(erase(level(), {named("stair 1")}));
  EXPECT_THAT(text(), Not(::testing::AnyOf(HasSubstr("<hole"), HasSubstr("<opening"))));
}

TEST_F(Editing, AStoreyIsPastedStraightUp) {
  draw(draw_room, box(0, 0, 6, 6));
  draw(draw_room, box(6, 0, 9, 6));
  draw(draw_obstacle, box(1, 1, 2, 2));
  draw(draw_door, {{6, 2}, {6, 3}});
  draw(draw_door, {{0, 2}, {0, 3}});
  draw(draw_group, box(3, 3, 5, 5));
  const Clipboard all{level().shared_draft(), level().shapes_in({{-1, -1}, {10, 10}}), 0};
  editor_.go_to(4);
  editor_.apply(paste(level(), all, {}));
  ASSERT_EQ(scenario().surfaces.size(), 4U);
  EXPECT_EQ(scenario().surfaces[2].region, scenario().surfaces[0].region);
  EXPECT_EQ(scenario().surfaces[2].plane.offset, 4);
  EXPECT_THAT(scenario().doors.at(0).sides, ::testing::UnorderedElementsAre(0, 1));
  ASSERT_EQ(scenario().doors.size(), 3U) << "the exit stays below";
  EXPECT_THAT(scenario().doors[2].sides, ::testing::UnorderedElementsAre(2, 3));
  EXPECT_EQ(scenario().groups.at(1).surfaces, std::vector<std::uint32_t>{2});
}

TEST_F(Editing, ARoomInARoomIsCutOutAndARouteMayEndAtADoor) {
  draw(draw_room, box(0, 0, 20, 8));
  draw(draw_room, box(2, 2, 6, 6));
  for (const double x : {0, 6, 20}) draw(draw_door, {{x, 3}, {x, 4}});
  set({named("exit 2")}, "width", "1.5");
  draw(draw_group, box(3, 3, 5, 5));
  RoutePen pen;
  pen.click(level(), {4, 4}, 0.1);
  editor_.apply(pen.click(level(), {20, 4.4}, 0.1).value());
  set({named("exit 1")}, "state", "closed");
  EXPECT_EQ(scenario().targets.at(scenario().groups[0].route.at(0)).centre, (Vec2{21, 3.75}));
  expect_all_to_leave(40);
}

TEST_F(Editing, AnExitUpstairsAndAGroupOnTwoFloorsAreWarnedOf) {
  draw(draw_room, box(0, 0, 5, 5));
  draw(draw_room, box(5, 0, 9, 5));
  draw(draw_door, {{0, 1}, {0, 2}});
  draw(draw_group, box(1, 1, 8, 4));
  editor_.go_to(3);
  draw(draw_room, box(0, 0, 9, 5));
  draw(draw_door, {{0, 3}, {0, 4}});
  Problems problems("a.xml");
  parse_scenario(text(), problems);
  EXPECT_THAT(problems.report(), ::testing::ElementsAre(HasSubstr("3.0 m above 'room 1'"),
                                                        HasSubstr("shared out among the floors")));
}

TEST_F(Editing, AnExitBecomesAnInnerDoorWhenARoomIsDrawnBehindIt) {
  open(R"(<surface id="a" points="0,0 5,0 5,5 0,5"/> <door id="d" x1="5" y1="1" x2="5" y2="2" from="a"/>)");
  draw(draw_room, box(5, 0, 8, 5));
  EXPECT_EQ(scenario().doors[0].sides, (std::array<std::uint32_t, 2>{0, 1}));
}

TEST_F(Editing, AnInnerDoorThatLosesARoomIsAnErrorAndNoExit) {
  open(R"(<surface id="a" points="0,0 5,0 5,5 0,5"/> <surface id="b" points="5,0 8,0 8,5 5,5"/>
          <door id="d" x1="5" y1="1" x2="5" y2="2"/>)");
  const auto error = [&] {
    Problems problems("a.xml");
    return input_error_of([&] { parse_scenario(text(), problems); });
  };
  move({named("b")}, {2, 0});
  EXPECT_THAT(error(), HasSubstr("'d'"));
  move({named("b")}, {-2, 0});
  EXPECT_EQ(error(), "no error");
}

TEST_F(Editing, AnObstacleAcrossADoorIsWarnedOf) {
  open(R"(<surface id="a" points="0,0 5,0 5,5 0,5"/> <door id="d" x1="5" y1="1" x2="5" y2="2"/>)");
  draw(draw_obstacle, box(4, 0.5, 6, 2.5));
  Problems problems("a.xml");
  parse_scenario(text(), problems);
  EXPECT_THAT(problems.report(), ::testing::Contains(HasSubstr("'d' has an obstacle in its middle")));
}

TEST_F(Editing, StairsWithoutASpeedAreWarnedOf) {
  const auto warnings = [&](const std::string& speed) {
    open(
        R"(<surface id="s" kind="stair" rise_x="0.5" points="0,0 5,0 5,2 0,2"/> <door id="out" x1="0" y1="0" x2="0" y2="2"/>
            <agent n="1" x="4" y="1" )" +
        speed + "/>");
    Problems problems("a.xml");
    parse_scenario(text(), problems);
    return problems.report();
  };
  EXPECT_THAT(warnings(""), ::testing::ElementsAre(HasSubstr("a.xml:2: warning: people keep their pace")));
  EXPECT_THAT(warnings("stair_down_speed='0'"), ::testing::IsEmpty());
}

TEST_F(Editing, OnAnOpenPlaneADoorCutsAWallAndPeopleHeadForTheExit) {
  draw(draw_walls, {{0, 0}, {8, 0}, {8, 6}, {0, 6}, {0, 0}});
  draw(draw_door, {{8, 2}, {8, 3.5}});
  EXPECT_EQ(scenario().walls.size(), 5U);
  draw(draw_group, box(1, 1, 3, 3));
  draw(draw_exit, box(10, 5, 12, 7));
  draw(draw_source, box(1, 4, 3, 5));
  set({named("source 1")}, "until", "3");
  draw(draw_waypoint, {{5, 5}, {5, 5}});
  RoutePen pen;
  EXPECT_FALSE(pen.click(level(), {2, 2}, 0.1));
  for (const Vec2 stop : {Vec2{5, 5}, {11, 6}}) editor_.apply(pen.click(level(), stop, 0.1).value());
  EXPECT_EQ(scenario().groups[0].route, (std::vector<std::uint32_t>{1, 0}));
  expect_all_to_leave(40);
  EXPECT_THAT(input_error_of([&] { draw(draw_door, {{4, 2}, {4, 3}}); }), HasSubstr("edge of a room"));
}

TEST_F(Editing, APulledCornerKeepsWallsJoinedAndARectangleSquare) {
  editor_.open(
      R"(<scenario spread="half"><obstacle id="a" x1="0" y1="0" x2="4" y2="0"/><obstacle x1="4" y1="0" x2="4" y2="4"/>
    <agent name="g" x="10" y="10" dx="1" dy="1"/></scenario>)",
      "a.xml", true);
  editor_.select({named("a")});
  drag({4.02, 0.03}, {5.04, -0.95});
  EXPECT_EQ(scenario().walls[0].segment.to, (Vec2{5, -1}));
  EXPECT_EQ(scenario().walls[1].segment.from, (Vec2{5, -1}));
  editor_.select({named("g")});
  drag({11, 11}, {13, 12});
  EXPECT_EQ(scenario().groups[0].box(), (Box{{9, 9}, {13, 12}}));
}

TEST_F(Editing, PointsSnapToEndsLinesRightAnglesAndTheGrid) {
  open(R"(<obstacle x1="0.13" y1="0.17" x2="9.13" y2="0.17"/>)");
  const auto snap = [&](Vec2 pointer, const Polygon& before = {}) {
    return Snapping().snap(level(), pointer, 0.2, before).point;
  };
  EXPECT_EQ(snap({0.2, 0.25}), (Vec2{0.13, 0.17}));
  EXPECT_LT(distance(snap({4.1, 0.3}), {4, 0.17}), 1e-12);
  EXPECT_EQ(snap({4.1, 3.2}), (Vec2{4, 3.25}));
  EXPECT_EQ(snap({1.2, 7.1}, {{1.11, 3}}), (Vec2{1.11, 7}));
  EXPECT_LT(distance(snap({1.2, 0.2}, {{1.11, 3}}), {1.11, 0.17}), 1e-12);
  EXPECT_LT(distance(snap({-0.9, 12}, {{0, 5}, {3, 9}}), {-1, 12}), 1e-12);
}

TEST(Pen, TakesTypedLengthsAnglesAndRectangles) {
  Pen chain(Tool::Input::Chain);
  chain.click({1, 1});
  chain.type("2,5", {1, 9});
  chain.type("3<180", {});
  EXPECT_LT(distance(chain.finish().value().at(2), {-2, 3.5}), 1e-12);
  Pen area(Tool::Input::Area);
  area.click({1, 1});
  EXPECT_THAT(input_error_of([&] { area.type("0x4", {}); }), Not("no error"));
  EXPECT_EQ(area.type("6x4", {3, 0}), box(1, -3, 7, 1));
}

TEST_F(Editing, ABackgroundIsScaledByTwoPointsAndFoundFromAnotherFolder) {
  editor_.apply(set_background(level(), "scans/a.png", {{0, 0}, {10, 0}}));
  editor_.apply(scale_background(level(), {{2, 1}, {2, 3}}, 6));
  EXPECT_EQ(base_of(*background_of(level())), (Segment{{-4, -2}, {26, -2}}));
  editor_.apply(rebase_backgrounds(level(), "/plans", "/plans/runs"));
  EXPECT_EQ(background_of(level())->get("file"), "../scans/a.png");
  draw(draw_room, box(0, 0, 4, 4));
  draw(draw_door, {{0, 1}, {0, 2}});
  draw(draw_group, box(2, 2, 3, 3));
  expect_all_to_leave(10);
}

TEST_F(Editing, AnyRunOfEditsIsUndoneAndRedoneToTheLetter) {
  editor_.open(read_file(source_path("examples/office.xml")), "a.xml", true);
  Random random(5, 0, Purpose::Probe);
  const auto point = [&] {
    return Vec2{std::round(random.uniform(0, 24)), std::round(random.uniform(0, 16))};
  };
  std::vector<std::string> texts = {text()};
  for (int i = 0; i < 400; ++i) {
    const Tool& tool = tools()[random.bits() % tools().size()];
    const Selection some = level().shapes_in(Box::around(point(), 4));
    input_error_of([&] {
      if (tool.draw) return draw(tool.draw, {point(), point(), point()});
      if (i % 4 == 0) return editor_.apply(erase(level(), some));
      if (i % 4 == 1) return editor_.apply(paste(level(), {level().shared_draft(), some, 0}, {1, 1}));
      i % 4 == 2 ? drag(point(), point()) : editor_.go_to(3.0 * static_cast<double>(random.bits() % 2));
    });
    if (text() != texts.back()) texts.push_back(text());
    ASSERT_THAT(editor_.draft().faults(), ::testing::IsEmpty());
  }
  ASSERT_GT(texts.size(), 200U);
  for (std::size_t i = texts.size() - 1; i > 0; --i) {
    ASSERT_TRUE(editor_.modified());
    editor_.undo();
    ASSERT_EQ(text(), texts[i - 1]);
  }
  EXPECT_FALSE(editor_.modified());
  while (!editor_.redo_title().empty()) editor_.redo();
  EXPECT_EQ(text(), texts.back());
}

}  // namespace
}  // namespace throng::test
