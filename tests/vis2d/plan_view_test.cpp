#include "vis2d/plan_view.h"

#include <gtest/gtest.h>

#include "base/random.h"
#include "support/frames.h"
#include "viewer/legend.h"
#include "viewer/pixels.h"
#include "vis2d/trails.h"
#include "vis2d/viewport.h"

namespace throng::test {
namespace {

constexpr QSize size{800, 600};
constexpr Vec2 far{692152, 5337384};

class PlanView : public ::testing::Test {
 protected:
  PlanView() {
    layout_ = {.run = 1, .name = "Hall", .bounds = Box::around(far, 10)};
    layout_.walls = {{0, {far + Vec2{4, 4}, far + Vec2{7, 7}}},
                     {1, {far + Vec2{-8, -8}, far + Vec2{-4, -8}}}};
    layout_.targets = {{.kind = TargetShape::Kind::Exit, .centre = far + Vec2{6, -6}, .radius = 2}};
    frame_.agents = std::make_shared<const Agents>(
        Agents{.id = {1, 2}, .position = {far + Vec2{-5, 5}, far}, .group = {0, 1}});
    show();
  }

  void show() {
    frame_.layout = std::make_shared<const Layout>(layout_);
    view_->show(frame_);
    fitted_.follow(frame_);
  }

  QPoint pixel_of(Vec2 offset) const {
    const QPointF pixel = fitted_.project(size).to_pixels(far + offset);
    return {static_cast<int>(pixel.x()), static_cast<int>(pixel.y())};
  }

  QColor colour_at(QPoint pixel) const { return view_->picture(size).pixelColor(pixel); }

  Look look_{.layers = {"caption", "waypoints"}};
  const Theme& theme_ = Theme::dark();
  Layout layout_;
  Frame frame_;
  Viewport fitted_;
  std::unique_ptr<View> view_ = plan_viewer().make_view(look_);
};

TEST_F(PlanView, AsksForWhatIsInViewAndPaintsWhatWasCounted) {
  view_->picture(size);
  EXPECT_FALSE(view_->focus().region);
  view_->zoom(4, pixel_of({-5, 5}), size);
  view_->picture(size);
  const Focus close = view_->focus();
  EXPECT_TRUE(close.region.value().contains(far + Vec2{-5, 5}));
  EXPECT_FALSE(close.region.value().contains(far + Vec2{5, -5}));
  view_->zoom(1e-3, pixel_of({}), size);
  EXPECT_LT(view_->focus().most_agents, close.most_agents);
  EXPECT_GT(view_->focus().cell, 4);

  view_->fit();
  frame_.agents = std::make_shared<const Agents>();
  frame_.excerpt = std::make_shared<const Excerpt>(
      Excerpt{{}, 720, Box::around(far, 6), {{0, far - Vec2{6, 6}, 4, 3, {0, 0, 0, 0, 0, 0, 720, 0, 0}}}});
  show();
  EXPECT_EQ(colour_at(pixel_of({-4, 4})), along_scale(theme_.heat, 1));
  EXPECT_EQ(colour_at(pixel_of({-4, -4})), theme_.background);
}

TEST_F(PlanView, ShowsComparedFramesInTilesThatMoveTogether) {
  Frame other = frame_;
  other.agents = std::make_shared<const Agents>(Agents{.id = {7}, .position = {far}, .group = {2}});
  Frame both = frame_;
  both.compared = {frame_, other};
  view_->show(both);
  const QPoint middle = fitted_.project({400, 600}).to_pixels(far).toPoint();
  const QPoint right(400, 0);
  EXPECT_EQ(colour_at(middle), theme_.category(1));
  EXPECT_EQ(colour_at(middle + right), theme_.category(2));
  EXPECT_EQ(view_->pick(middle + right, size).agent, 7U);
  view_->drag({30, 0}, true, size);
  EXPECT_EQ(colour_at(middle + QPoint(30, 0)), theme_.category(1));
  EXPECT_EQ(colour_at(middle + right + QPoint(30, 0)), theme_.category(2));
}

TEST_F(PlanView, DrawsEachThingWhereItIsWithYUp) {
  EXPECT_EQ(pixel_of({}).x(), 400);
  EXPECT_LT(pixel_of({-5, 5}).y(), pixel_of({}).y());
  EXPECT_EQ(colour_at(pixel_of({-5, 5})), theme_.category(0));
  EXPECT_EQ(colour_at(pixel_of({})), theme_.category(1));
  EXPECT_EQ(colour_at(pixel_of({-6, -8})), theme_.wall);
  EXPECT_GT(colour_at(pixel_of({5.5, 5.5})).lightness(), 150);
  EXPECT_GT(colour_at(pixel_of({6, -6})).green(), theme_.background.green());
  EXPECT_EQ(colour_at(pixel_of({5.5, 4.5})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({-5, -5})), theme_.background);
}

TEST_F(PlanView, ColoursVoronoiCellsByDensityAndShowsWhereIsMeasured) {
  layout_.walls = {};
  layout_.targets = {};
  layout_.surfaces = {{.region = {corners_of(Box::around(far, 2))}}};
  layout_.bounds = Box::around(far, 2);
  frame_.agents = std::make_shared<const Agents>(
      Agents{.id = {1, 2}, .position = {far + Vec2{-1.75, 0}, far + Vec2{-1.25, 0}}});
  look_.layers = {"voronoi", "measurements"};
  layout_.run = 2;
  show();
  EXPECT_EQ(colour_at(pixel_of({-1.75, 1})).rgb(), along_scale(theme_.heat, 1 / 2.0 / 7).rgb());
  EXPECT_EQ(colour_at(pixel_of({1, 1})).rgb(), along_scale(theme_.heat, 1 / 14.0 / 7).rgb());

  const QImage without = view_->picture(size);
  layout_.gauges = {{"gate", {far + Vec2{0.5, -1}, far + Vec2{0.5, 1}}}};
  show();
  EXPECT_NE(colour_at(pixel_of({0.5, 0})), without.pixelColor(pixel_of({0.5, 0})));
  look_.layers = {"voronoi"};
  EXPECT_EQ(view_->picture(size), without);
}

TEST_F(PlanView, DrawsRigidBodiesAsDisksInTheColourOfTheirForceWithTheChains) {
  layout_.groups = {{.rigid = true}, {.rigid = true, .disks = {{{2, 0}, 0.5}}}};
  frame_.agents = std::make_shared<const Agents>(Agents{.id = {1, 2},
                                                        .position = {far + Vec2{-5, 5}, far},
                                                        .heading = {0, 1.5708F},
                                                        .radius = {1, 0.5},
                                                        .group = {0, 1},
                                                        .half_width = {3, 2.5},
                                                        .force = {1000, 9000}});
  frame_.overlays = {std::make_shared<const Overlay>(
      Overlay{Overlay::ForceChains, "", {{far + Vec2{0, -4}, {3, 0}, 9000}}})};
  show();
  EXPECT_EQ(colour_at(pixel_of({-5.2, 7.4})), QColor(theme_.forces[2]));
  EXPECT_EQ(colour_at(pixel_of({-5.2, 8.3})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({0, 2})), QColor(theme_.forces[4]));
  EXPECT_EQ(colour_at(pixel_of({2, 0})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({1, -4})), theme_.background);
  look_.show("force-chains", true);
  EXPECT_EQ(colour_at(pixel_of({1, -4})), theme_.text);
}

TEST_F(PlanView, TrailsAreAsLongAsWished) {
  look_.show("trails", true);
  for (const double seconds : {4.0, 60.0}) {
    look_.trail_seconds = seconds;
    for (int step = 0; step <= 16; ++step) {
      frame_.time = step;
      frame_.agents =
          std::make_shared<const Agents>(Agents{.id = {1}, .position = {far + Vec2{step - 8.0, 0}}});
      show();
    }
    EXPECT_EQ(colour_at(pixel_of({-5.5, 0})) != theme_.background, seconds == 60);
  }
}

TEST_F(PlanView, ShowsMovedWallsAndLines) {
  frame_.moved_walls = {{1, {far + Vec2{-8, -3}, far + Vec2{-4, -3}}}};
  frame_.lines = {{{far + Vec2{2, 0}, far + Vec2{8, 0}}, 0xFF0000}};
  show();
  EXPECT_EQ(colour_at(pixel_of({-6, -8})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({-6, -3})), theme_.moved_wall);
  EXPECT_GT(colour_at(pixel_of({5, 0})).red(), 150);
}

TEST_F(PlanView, ShowsStoreysSideBySideWithTheirDoorsAndEllipses) {
  const Region plan{{far + Vec2{-9, -9}, far + Vec2{9, -9}, far + Vec2{9, 9}, far + Vec2{-9, 9}}};
  layout_.walls = {};
  layout_.surfaces = {{.region = plan}, {.region = plan, .plane = {.offset = 3}}};
  layout_.doors = {{.segment = {far + Vec2{-9, -2}, far + Vec2{-9, 2}}, .sides = {0, no_surface}}};
  layout_.colour_by = "knowledge";
  frame_.agents = std::make_shared<const Agents>(Agents{.id = {1},
                                                        .position = {far},
                                                        .heading = {1.571F},
                                                        .radius = {2},
                                                        .half_width = {0.5},
                                                        .surface = {1},
                                                        .knowledge = {2}});
  frame_.closed_doors = {{0}};
  show();
  const Vec2 upstairs = fitted_.sheet().shift(1).value();
  EXPECT_GT(upstairs.x, 18);
  EXPECT_EQ(colour_at(pixel_of({})), theme_.floor);
  EXPECT_EQ(colour_at(pixel_of(upstairs + Vec2{0, -1.5})), theme_.category(2));
  EXPECT_EQ(colour_at(pixel_of(upstairs + Vec2{1.5, 0})), theme_.floor);
  EXPECT_EQ(colour_at(pixel_of({-9, 0})), theme_.closed_door);
  frame_.closed_doors->clear();
  show();
  EXPECT_NE(colour_at(pixel_of({-9, 0})), theme_.closed_door);
  EXPECT_EQ(view_->pick(pixel_of({-9, 1}), size).door, 0U);

  look_.storey = 1;
  EXPECT_EQ(colour_at({400, 300}), theme_.category(2));
  look_.storey = 0;
  EXPECT_EQ(colour_at({400, 300}), theme_.floor);
}

TEST_F(PlanView, TheCaptionShowsTheNameAndTheTime) {
  const QRect left(0, 0, 400, 30);
  const QRect right(400, 0, 400, 30);
  const QImage before = view_->picture(size);
  frame_.time = 12.3;
  show();
  EXPECT_EQ(view_->picture(size).copy(left), before.copy(left));
  EXPECT_NE(view_->picture(size).copy(right), before.copy(right));
  layout_.name = "<b>Hall</b>";
  show();
  EXPECT_NE(view_->picture(size).copy(left), before.copy(left));
}

TEST_F(PlanView, GrowsToKeepAStrayInView) {
  frame_.agents = std::make_shared<const Agents>(Agents{.id = {1}, .position = {far + Vec2{60, 0}}});
  show();
  ASSERT_TRUE(QRect({}, size).contains(pixel_of({60, 0})));
  EXPECT_EQ(colour_at(pixel_of({60, 0})), theme_.category(0));
}

TEST_F(PlanView, ALateJoinerGetsTheSameViewOnceItHasTheWalls) {
  Frame early = frame_;
  early.layout = std::make_shared<const Layout>(Layout{.run = 1});
  early.agents = frame_.agents = std::make_shared<const Agents>(
      Agents{.id = {1, 2}, .position = {far + Vec2{-9.9, -9.9}, far + Vec2{9.9, 9.9}}});
  Viewport late;
  late.follow(early);
  late.follow(frame_);
  EXPECT_EQ(late.project(size).scale, fitted_.project(size).scale);
}

TEST_F(PlanView, PansZoomsAndFits) {
  const QImage whole = view_->picture(size);
  const QPoint shift(90, -40);
  view_->drag(shift, true, size);
  const QPoint agent = pixel_of({-5, 5}) + shift;
  EXPECT_EQ(colour_at(agent), theme_.category(0));
  EXPECT_EQ(colour_at(agent + QPoint(12, 0)), theme_.background);
  view_->zoom(4, agent, size);
  EXPECT_EQ(colour_at(agent + QPoint(12, 0)), theme_.category(0)) << "it grew, and stayed under the pointer";
  EXPECT_EQ(colour_at(agent - QPoint(12, 0)), theme_.category(0));
  view_->fit();
  EXPECT_EQ(view_->picture(size), whole);
}

TEST(Trails, LetGoOfOldFramesOfAHugeCrowd) {
  Frame frame = made_up_run(1, 300'000).front();
  const auto crowd = frame.agents;
  Trails trails;
  for (frame.time = 0; frame.time < 50; ++frame.time) trails.add(frame, 60);
  EXPECT_EQ(crowd.use_count() - 2, 6) << "two million positions";
}

TEST_F(PlanView, ColoursByWhatIsAskedAndNamesEachColour) {
  layout_.groups = {{"<b>a", "adult", "quickest", "north", false}, {"b", "adult", "direct", "", true}};
  layout_.doors = {{.name = "west"}};
  Agents agents = *frame_.agents;
  agents.speed = {0, 2};
  agents.knowledge = {0, 3};
  agents.next_goal = {1, 0};
  frame_.agents = std::make_shared<const Agents>(agents);
  show();
  for (const auto& [mode, labels] :
       std::vector<std::pair<std::string, QStringList>>{{"group", {"<b>a", "b"}},
                                                        {"spotlight", {"others", "in it"}},
                                                        {"knowledge", {"as at the start", "news 3"}},
                                                        {"router", {"quickest", "direct"}},
                                                        {"final-goal", {"north", "any exit"}},
                                                        {"next-goal", {"west", "none"}}}) {
    look_.colour_by = mode;
    const std::vector<Legend::Entry> legend = colour_crowd(frame_, look_).legend.value().entries;
    for (const int row : {0, 1}) {
      const auto entry =
          std::ranges::find(legend, colour_at(pixel_of(agents.position[row] - far)), &Legend::Entry::colour);
      ASSERT_NE(entry, legend.end()) << mode;
      EXPECT_EQ(entry->label, labels[row]) << mode;
    }
  }
  look_.colour_by = "speed";
  EXPECT_EQ(colour_at(pixel_of({-5, 5})), QColor(theme_.speeds.front()));
  EXPECT_EQ(colour_at(pixel_of({})), QColor(theme_.speeds.back()));
}

TEST_F(PlanView, TwoMixedGroupsBothShowInAHugeCrowd) {
  Agents agents;
  Random random(1, 0, Purpose::Placement);
  for (std::uint32_t id = 0; id < 400'000; ++id) {
    agents.id.push_back(id);
    agents.position.push_back(far + Vec2{random.uniform(-7, 7), random.uniform(-7, 7)});
    agents.radius.push_back(0.01F);
    agents.group.push_back(id < 200'000 ? 0 : 1);
  }
  frame_.agents = std::make_shared<const Agents>(agents);
  show();
  const QImage middle = view_->picture(size).copy(370, 270, 60, 60);
  const int mixed = (theme_.category(0).red() + theme_.category(1).red()) / 2;
  EXPECT_NEAR(middle.scaled(1, 1, {}, Qt::SmoothTransformation).pixelColor(0, 0).red(), mixed, 25);
}

TEST_F(PlanView, TheHeatMapShowsTheDensityOfAnEvenCrowd) {
  Agents agents;
  for (std::uint32_t i = 0; i < 400; ++i) {
    const std::uint32_t row = i / 20;
    agents.id.push_back(i);
    agents.position.push_back(far + std::sqrt(1 / 2.5) * Vec2{i % 20 - 9.5, row - 9.5});
    agents.radius.push_back(0.05F);
  }
  frame_.agents = std::make_shared<const Agents>(agents);
  look_.show("density", true);
  show();
  const QColor middle_of_scale(theme_.heat[2]);
  EXPECT_NEAR(colour_at(pixel_of({})).red(), middle_of_scale.red(), 4);
  EXPECT_NEAR(colour_at(pixel_of({})).blue(), middle_of_scale.blue(), 4);
  EXPECT_EQ(colour_at(pixel_of({-9.5, 0})), theme_.background);
}

TEST_F(PlanView, TrailsArrowsAndForcesLieWhereTheyBelong) {
  look_.layers = {"trails", "direction", "forces", "neighbour-grid"};
  look_.colour_by = "group";
  for (int step = 0; step <= 2; ++step) {
    frame_.time = 1 + step;
    frame_.agents = std::make_shared<const Agents>(Agents{
        .id = {2}, .position = {far + Vec2{0, step - 2.0}}, .heading = {0}, .speed = {2}, .group = {1}});
    show();
  }
  frame_.overlays = {
      std::make_shared<const Overlay>(Overlay{Overlay::Forces, "people", {{far, {-3, 0}}}}),
      std::make_shared<const Overlay>(Overlay{Overlay::NeighbourGrid, "", {{far + Vec2{-5, 5}, {2, 4}, 1}}})};
  show();
  const auto near = [&](Vec2 place, const QColor& colour) {
    return patch_of(view_->picture(size).copy(QRect(pixel_of(place) - QPoint(2, 2), QSize(5, 5))), colour)
        .pixels;
  };
  EXPECT_GT(colour_at(pixel_of({0, -0.7})).red(), theme_.background.red() + 30);
  EXPECT_EQ(colour_at(pixel_of({0, 0.7})), theme_.background);
  EXPECT_GT(colour_at(pixel_of({1.5, 0})).red(), 100);
  EXPECT_GT(near({-1.5, 0}, theme_.category(2)), 0);
  EXPECT_EQ(near({-2.2, 0}, theme_.category(2)), 0);
  EXPECT_NE(colour_at(pixel_of({-5, 6.8})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({-6.2, 5})), theme_.background);
}

TEST_F(PlanView, TheScaleBarIsAsLongAsASquareOfTheGrid) {
  look_.layers = {"scale", "grid"};
  const QImage picture = view_->picture(size);
  const double two_metres = 2 * fitted_.project(size).scale;
  int bar = 0;
  for (int x = 785; picture.pixelColor(x, 583).red() > 70; --x) ++bar;
  EXPECT_NEAR(bar, two_metres, 3);
  int lines = 0;
  for (int x = 0; x < 800; ++x) lines += picture.pixelColor(x, pixel_of({0, 9}).y()) != theme_.background;
  EXPECT_NEAR(lines, 800 / two_metres, 1);
}

}  // namespace
}  // namespace throng::test
