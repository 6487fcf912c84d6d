#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/text.h"
#include "base/text_file.h"
#include "geometry/clip.h"
#include "scenario/cad/export.h"
#include "scenario/cad/import.h"
#include "scenario/jupedsim/geometry.h"
#include "support/files.h"
#include "support/simulations.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr double pi = std::numbers::pi;

/// Spaces stand for line breaks. The unit's code is 6 for metres and 4 for millimetres.
std::string dxf(const std::string& entities, const std::string& blocks = "", int unit = 6) {
  std::string text;
  const std::string words = fmt::format(
      "0 SECTION 2 HEADER 9 $INSUNITS 70 {} 0 ENDSEC 0 SECTION 2 BLOCKS {} 0 ENDSEC 0 SECTION 2 ENTITIES {} "
      "0 ENDSEC 0 EOF",
      unit, blocks, entities);
  for (const std::string_view word : split(words, " ")) text.append(word) += '\n';
  return text;
}

std::string lines(const std::string& layer, const Polygon& chain) {
  std::string text;
  for (std::size_t i = 1; i < chain.size(); ++i)
    text += fmt::format(" 0 LINE 8 {} 10 {} 20 {} 11 {} 21 {} ", layer, chain[i - 1].x, chain[i - 1].y,
                        chain[i].x, chain[i].y);
  return text;
}

std::string box(const std::string& layer, Vec2 min, Vec2 max) {
  std::string text = " 0 LWPOLYLINE 8 " + layer + " 70 1 ";
  for (const Vec2 corner : corners_of({min, max})) text += fmt::format("10 {} 20 {} ", corner.x, corner.y);
  return text;
}

struct Imported : cad::Import {
  std::string warnings;
};

Imported import(const std::string& text, const cad::ImportOptions& options = {}) {
  Problems problems("plan.dxf");
  cad::Import result = cad::import_dxf(text, options, problems);
  return {std::move(result), join(problems.report(), "\n")};
}

Polygon only_stroke(const std::string& entities, const std::string& blocks = "") {
  const std::string text = dxf(entities, blocks);
  const std::vector<cad::Layer> layers = cad::layers_of(cad::DxfFile(text, "plan.dxf"), 1, 1e-3);
  EXPECT_EQ(layers.size(), 1U);
  EXPECT_EQ(layers.at(0).strokes.size(), 1U);
  return layers.at(0).strokes.at(0).points;
}

MATCHER_P(IsAt, point, "") {
  return distance(arg, point) < 1e-9;
}

double floor_area(const Scenario& scenario) {
  double area = 0;
  for (const Surface& surface : scenario.surfaces) area += area_of(surface.region);
  return area;
}

std::int64_t people_left_after(const std::string& text, double seconds) {
  Problems problems("plan.dxf");
  const auto simulation = make_simulation(parse_scenario(text, problems), problems);
  EXPECT_GT(simulation->remaining(), 0);
  advance(*simulation, seconds);
  return simulation->remaining();
}

TEST(Dxf, CurvesEncloseTheAreasOfTheirClosedForms) {
  const auto area = [](const std::string& entity) { return signed_area(only_stroke(entity)); };
  EXPECT_NEAR(area("0 CIRCLE 10 5 20 5 40 2"), 4 * pi, 0.01);
  EXPECT_NEAR(area("0 ELLIPSE 10 5 20 5 11 3 21 4 40 0.5 41 0 42 6.283185307179586"), 12.5 * pi, 0.03);
  EXPECT_NEAR(area("0 ARC 10 0 20 0 40 2 50 270 51 90"), 2 * pi, 0.01);

  // A square of 4 whose lower side bulges out or in by half a disc, in both kinds of polyline.
  EXPECT_NEAR(area("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 4 20 0 10 4 20 4 10 0 20 4"), 16 + 2 * pi, 0.01);
  EXPECT_NEAR(area("0 POLYLINE 70 1 0 VERTEX 10 4 20 0 0 VERTEX 10 4 20 4 0 VERTEX 10 0 20 4 0 VERTEX 10 0 "
                   "20 0 42 -1 0 SEQEND"),
              16 - 2 * pi, 0.01);

  // With these weights a spline is exactly a quarter of a circle.
  const Polygon quarter = only_stroke(
      "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 10 3 20 0 10 3 20 3 10 0 "
      "20 3");
  EXPECT_GT(quarter.size(), 8U);
  for (const Vec2 point : quarter) EXPECT_NEAR(length(point), 3, 1e-9);
}

TEST(Dxf, AMirroredArcLiesWhereCadShowsIt) {
  const Polygon arc = only_stroke("0 ARC 10 5 20 1 40 2 230 -1 50 0 51 90");
  EXPECT_THAT(arc.front(), IsAt(Vec2{-7, 1}));
  EXPECT_THAT(arc.back(), IsAt(Vec2{-5, 3}));
}

TEST(Dxf, BlocksAreShiftedScaledTurnedAndNested) {
  const std::string blocks = "0 BLOCK 2 inner 10 1 20 0" + lines("0", {{1, 0}, {2, 1}}) +
                             "0 ENDBLK 0 BLOCK 2 outer 0 INSERT 8 0 2 INNER 10 1 20 0 41 2 42 -1 0 ENDBLK";
  const Polygon line = only_stroke("0 INSERT 8 walls 2 outer 10 10 20 20 50 90", blocks);
  EXPECT_THAT(line, ::testing::ElementsAre(IsAt(Vec2{10, 21}), IsAt(Vec2{11, 23})));

  const Imported rows = import(dxf("0 INSERT 8 walls 2 inner 70 3 71 2 44 5 45 7", blocks));
  EXPECT_EQ(rows.layers.at(0).strokes.size(), 6U);
  EXPECT_EQ(rows.layers.at(0).bounds, (Box{{0, 0}, {11, 8}}));
}

TEST(Dxf, LengthsAreInTheFilesUnitUnlessThatMakesNoBuilding) {
  const auto width = [](double drawn, int unit, const cad::ImportOptions& options = {}) {
    return import(dxf(box("walls", {}, {drawn, drawn}), "", unit), options).scenario.bounds().size().x;
  };
  EXPECT_DOUBLE_EQ(width(12'000, 4), 12);
  EXPECT_DOUBLE_EQ(width(1200, 5), 12);
  EXPECT_DOUBLE_EQ(width(500, 1), 12.7);
  EXPECT_DOUBLE_EQ(width(12, 4), 12);
  EXPECT_DOUBLE_EQ(width(12'000, 6), 12);
  EXPECT_DOUBLE_EQ(width(12'000, 0), 12);
  EXPECT_DOUBLE_EQ(width(12, 6, {.unit = cad::Unit::parse("0.25")}), 3);
  EXPECT_THAT(import(dxf(box("walls", {}, {12, 12}), "", 4)).warnings, HasSubstr("would be 0.012 m across"));
}

TEST(Dxf, RolesAreGuessedFromNamesAndCanBeGiven) {
  std::string entities;
  for (const char* layer : {"A-WALL", "A-WALL-PATT", "Notausgang", "P-PIPE", "S-COLS", "T\\U+00FCren"})
    entities += box(layer, {}, {5, 5});
  using enum cad::Role;
  const Imported guessed = import(dxf(entities));
  EXPECT_EQ(guessed.layers.back().name, "Türen");
  EXPECT_EQ(guessed.roles, (std::vector{Walls, Nothing, Exits, Nothing, Obstacles, Doors}));
  cad::ImportOptions options;
  for (const char* word : {"*=nothing", "a-*=Walls", "A-WALL-PATT=floor"}) options.assign(word);
  EXPECT_EQ(import(dxf(entities), options).roles,
            (std::vector{Walls, Floor, Nothing, Nothing, Nothing, Nothing}));
  options.assign("A-WAL=walls");
  EXPECT_THAT(input_error_of([&] { import(dxf(entities), options); }), HasSubstr("did you mean 'A-WALL'"));
}

TEST(Dxf, SmallGapsAndDoubledLinesAreMended) {
  const Imported plan = import(dxf(
      lines("walls", {{0, 3}, {0, 0}, {9.997, 0}}) + lines("walls", {{10, 0.002}, {10, 6}, {0, 6}, {0, 4}}) +
      lines("walls", {{10, 6}, {0, 6}}) + lines("walls", {{2, 0.003}, {7, 0.003}}) +
      lines("walls", {{5, 5.996}, {5, 3}}) + lines("exits", {{0, 3}, {0, 4}})));
  EXPECT_EQ(plan.warnings, "");
  ASSERT_EQ(plan.scenario.surfaces.size(), 1U);
  EXPECT_NEAR(floor_area(plan.scenario), 60, 0.1);
  EXPECT_EQ(plan.scenario.walls.size(), 1U);
  EXPECT_EQ(plan.scenario.doors.size(), 1U);
  EXPECT_THAT(join(plan.notes, " "), HasSubstr("Mended"));
}

TEST(Dxf, ALargerGapIsPointedOutAndLeftOpen) {
  const Imported plan = import(dxf(box("walls", {}, {10, 6}) + lines("walls", {{5, 0}, {5, 5.8}})));
  EXPECT_EQ(plan.warnings, "plan.dxf: warning: a gap of 20.0 cm at (5, 5.9) is left open");
  EXPECT_EQ(plan.scenario.surfaces.size(), 1U);
}

TEST(Dxf, AnOpeningInTheOuterWallIsAnExitIfNoLayerHasOne) {
  const std::string text =
      dxf(lines("0", {{0, 3}, {0, 0}, {10, 0}, {10, 6}, {0, 6}, {0, 4}}) + box("start", {6, 1}, {9, 5}));
  const Imported plan = import(text);
  EXPECT_THAT(plan.warnings, HasSubstr("check them"));
  ASSERT_EQ(plan.scenario.doors.size(), 1U);
  EXPECT_EQ(plan.scenario.doors[0].segment.middle(), (Vec2{0, 3.5}));
  EXPECT_EQ(plan.scenario.groups.at(0).count, 6);
  EXPECT_EQ(people_left_after(text, 30), 0);
}

TEST(Dxf, PeopleWalkRoundWallsThatEncloseNothingToTheNearestExit) {
  const std::string text =
      dxf(lines("walls", {{5, -3}, {5, 3}}) + box("exits", {90, -1}, {91, 1}) +
          box("exits", {9, -1}, {10, 1}) + box("start", {0, -1}, {3, 1}) + "0 TEXT 8 notes 10 1 20 0 1 n=7");
  EXPECT_TRUE(import(text).scenario.surfaces.empty());
  EXPECT_EQ(import(text).scenario.groups.at(0).count, 7);
  EXPECT_EQ(people_left_after(text, 25), 0);
}

TEST(Dxf, ASwingIsADoorAndARoundedCornerIsNot) {
  const std::string room = lines("0", {{0, 3}, {0, 0}, {10, 0}, {10, 5}}) +
                           "0 ARC 10 9 20 5 40 1 50 0 51 90" + lines("0", {{9, 6}, {0, 6}, {0, 4}});
  const Imported plan = import(dxf(room + lines("0", {{0, 3}, {1, 3}}) + "0 ARC 10 0 20 3 40 1 50 0 51 90"));
  EXPECT_EQ(plan.warnings, "");
  EXPECT_NEAR(floor_area(plan.scenario), 59 + pi / 4, 0.02);
  ASSERT_EQ(plan.scenario.doors.size(), 1U);
  EXPECT_EQ(plan.scenario.doors[0].segment.middle(), (Vec2{0, 3.5}));
  EXPECT_TRUE(plan.scenario.walls.empty());
}

std::string two_rooms_and(const std::string& more) {
  return dxf(box("walls", {}, {10, 6}) + lines("walls", {{5, 0}, {5, 6}}) + lines("doors", {{5, 2}, {5, 3}}) +
             lines("doors", {{10, 2}, {10, 3}}) + box("start", {0, 0}, {4, 5}) + more);
}

TEST(Dxf, WhatIsOnlyCalledAnExitLetsNobodyOutUnannounced) {
  const Imported inner = import(two_rooms_and(lines("exits", {{5, 2}, {5, 3}})));
  EXPECT_EQ(inner.scenario.surfaces.size(), 2U);
  EXPECT_TRUE(inner.scenario.targets.empty());
  EXPECT_THAT(inner.warnings, HasSubstr("so it is an inner door"));
  EXPECT_THAT(import(two_rooms_and(box("exits", {6, 4}, {7, 5}))).warnings, HasSubstr("inside the building"));
  const Imported signs = import(
      two_rooms_and(box("E-LITE-EXIT", {6, 4}, {7, 5}) + lines("EXIT-ROUTE", {{1, 1}, {7, 3}, {12, 3}})));
  EXPECT_TRUE(signs.scenario.targets.empty());
  EXPECT_EQ(signs.scenario.doors.size(), 2U);
}

TEST(Dxf, AHeadCountIsToldFromOtherText) {
  const auto count = [](const std::string& layer, const std::string& text) {
    return import(two_rooms_and("0 MTEXT 8 " + layer + " 10 1 20 1 1 " + text)).scenario.groups.at(0).count;
  };
  EXPECT_EQ(count("start", "{\\fArial|b1;120}"), 120);
  EXPECT_EQ(count("notes", "80persons"), 80);
  EXPECT_EQ(count("notes", "radius=0.2\\Pnumber=3"), 3);
  EXPECT_EQ(count("notes", "104"), 10);
  EXPECT_EQ(count("start", "20m2"), 10);
}

TEST(Dxf, TheSchoolHasItsRoomsDoorsAndExits) {
  const Imported plan = import(read_file(source_path("examples/school.dxf")));
  EXPECT_EQ(plan.warnings, "");
  EXPECT_EQ(plan.scenario.bounds(), (Box{{0, 0}, {30, 16}}));
  EXPECT_EQ(plan.scenario.surfaces.size(), 8U);
  EXPECT_EQ(plan.scenario.doors.size(), 10U);
  EXPECT_EQ(std::ranges::count_if(plan.scenario.doors, &Door::is_exit), 2);
}

TEST(Dxf, WhatCannotBeReadIsSaidWithItsLine) {
  const auto error = [](const std::string& text) { return input_error_of([&] { import(text); }); };
  const std::string whole = dxf(lines("walls", {{0, 0}, {5, 5}}));
  EXPECT_THAT(error(std::string("AutoCAD Binary DXF\r\n\x1a\0\0\0", 24)),
              HasSubstr("save the plan as ASCII DXF"));
  EXPECT_THAT(error(std::string("AC1032\0\0\0", 9)), HasSubstr("DWG"));
  EXPECT_THAT(error(whole.substr(0, whole.size() - 20)), HasSubstr("cut off"));
  EXPECT_EQ(error(dxf("0 LINE 10 x")), "plan.dxf:24: error: the file is damaged: 'x' is no number");
  EXPECT_THAT(error(dxf("0 LINE 10 1 oops 2")), HasSubstr("plan.dxf:25: error: the file is damaged"));
  EXPECT_THAT(error(dxf("0 INSERT 2 a", "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK")), HasSubstr("inserts itself"));
  EXPECT_THAT(error(dxf("0 INSERT 2 a 70 1e9 71 1e9", "0 BLOCK 2 a 0 ENDBLK")), HasSubstr("too large"));
  EXPECT_THAT(error(dxf(lines("walls", {{0, 0}, {1e300, 5}}))), HasSubstr("from the origin"));
  EXPECT_THAT(import(two_rooms_and("0 HATCH 8 walls")).warnings,
              HasSubstr("'HATCH' on the layer 'walls' is not read"));
  EXPECT_THAT(import(two_rooms_and(box("walls", {6, 4}, {7, 5}) + "43 0.5")).warnings,
              HasSubstr("the width of a polyline"));
  EXPECT_THAT(import(dxf("0 MLINE 8 walls" + lines("walls", {{0, 0}, {5, 5}}))).warnings,
              HasSubstr("plan.dxf:22: warning: 'MLINE'"));
}

// The sizes are from ezdxf 0.18, over the lines and polylines. That of mixedusage is less the door
// leaves that swing out by 1 m.
TEST(Dxf, ThePlansOfTheCorpusHaveTheirSize) {
  SKIP_WITHOUT_CORPUS();
  const std::map<std::string, Vec2> sizes = {
      {"DXF-Layer1", {20, 15}}, {"DXF-Layer3", {20, 15}},    {"Einkaufsebene", {579.0, 356.0}},
      {"ISO-Corner", {12, 12}}, {"ISO-Office", {20, 11}},    {"SiB2023_entrance_jupedsim", {676.4, 672.1}},
      {"bateau", {72.7, 7.8}},  {"mixedusage", {50.5, 20.5}}};
  for (const auto& [name, size] : sizes) {
    const Scenario scenario = load(corpus_path("jupedsim/dxf/" + name + ".dxf"));
    EXPECT_LT(distance(scenario.bounds().size(), size), 0.1) << name;
    EXPECT_FALSE(scenario.surfaces.empty()) << name;
  }
  EXPECT_THAT(import(read_text(corpus_path("jupedsim/dxf/Einkaufsebene.dxf"), 1 << 20)).warnings,
              HasSubstr("doors are typically"));
  for (const std::string name : {"ISO-Corner", "ISO-Office"})
    EXPECT_EQ(people_left_after(read_text(corpus_path("jupedsim/dxf/" + name + ".dxf"), 1 << 20), 60), 0);
}

constexpr const char* two_rooms = R"(
  <surface id="a" points="0,0 10,0 10,6 0,6"><hole points="2,2 3,2 3,3 2,3"/></surface>
  <surface id="b" points="10,0 14,0 14,6 10,6"/>
  <obstacle x1="6" y1="1" x2="6" y2="4"/>
  <door id="between" x1="10" y1="2" x2="10" y2="3"/> <door id="out" x1="14" y1="1" x2="14" y2="3"/>
  <agent n="9" x="4" y="5" dx="6" dy="1.5"/>)";

TEST(Export, DxfComesBackAsTheSamePlan) {
  const std::string text = cad::write_dxf(scenario_of(two_rooms));
  const Imported back = import(text);
  EXPECT_EQ(back.warnings, "");
  EXPECT_DOUBLE_EQ(floor_area(back.scenario), 83);
  EXPECT_EQ(back.scenario.doors.size(), 2U);
  EXPECT_EQ(back.scenario.walls.size(), 1U);
  EXPECT_EQ(back.scenario.groups.at(0).count, 9);
  EXPECT_EQ(people_left_after(text, 40), 0);
}

TEST(Export, StoreysGetLayersOfTheirOwn) {
  const std::string text = cad::write_dxf(load(source_path("examples/office.xml")));
  EXPECT_THAT(import(text).warnings, HasSubstr("heights from 0.0 to 3.0 m"));
  cad::ImportOptions upper;
  for (const char* word : {"*=nothing", "WALKABLE_300=floor"}) upper.assign(word);
  EXPECT_THAT(import(text, upper).warnings, Not(HasSubstr("heights")));
  EXPECT_DOUBLE_EQ(floor_area(import(text, upper).scenario), 24 * 10 + 10 * 6);
}

TEST(Export, WktKeepsTheWallsBetweenRoomsAndComesBack) {
  Problems problems("area.wkt");
  const std::string text = cad::write_wkt(scenario_of(two_rooms), problems);
  const Scenario back = parse_scenario(text, problems);
  ASSERT_EQ(back.surfaces.size(), 1U);
  const Region& area = back.surfaces[0].region;
  EXPECT_NEAR(area_of(area), 83 - 8 * cad::nominal_thickness, 0.005);
  EXPECT_TRUE(area.contains({10, 2.5}));
  for (const Vec2 solid : {Vec2{10, 4}, {6, 2}, {2.5, 2.5}}) EXPECT_FALSE(area.contains(solid));
  EXPECT_THAT(input_error_of([&] { parse_scenario("POLYGON ((0 0, 1", problems); }),
              HasSubstr("no walkable area"));
}

TEST(Export, WktOfSeveralStoreysIsTheLowest) {
  Problems problems("office.wkt");
  const Scenario back =
      parse_scenario(cad::write_wkt(load(source_path("examples/office.xml")), problems), problems);
  EXPECT_THAT(join(problems.report(), "\n"), HasSubstr("left out: 3 surfaces"));
  EXPECT_EQ(back.surfaces.size(), 1U);
}

TEST(Export, JupedsimGeometryComesBackWithItsHeights) {
  const Scenario office = load(source_path("examples/office.xml"));
  const Scenario back = parse_jupedsim_geometry(jupedsim::write_geometry(office), "geometry.xml");
  ASSERT_EQ(back.surfaces.size(), office.surfaces.size());
  for (std::size_t i = 0; i < back.surfaces.size(); ++i) {
    EXPECT_EQ(back.surfaces[i].plane, office.surfaces[i].plane);
    EXPECT_EQ(back.surfaces[i].kind, office.surfaces[i].kind);
    EXPECT_NEAR(area_of(back.surfaces[i].region), area_of(office.surfaces[i].region), 1e-9);
  }
  EXPECT_EQ(back.doors.size(), office.doors.size());
  EXPECT_EQ(std::ranges::count_if(back.doors, &Door::is_exit), 2);
}

}  // namespace
}  // namespace throng::test
