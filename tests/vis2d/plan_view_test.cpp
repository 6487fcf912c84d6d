#include "vis2d/plan_view.h"

#include <gtest/gtest.h>

#include <QApplication>
#include <QMouseEvent>
#include <QWidget>

#include "viewer/theme.h"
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

  int argc_ = qputenv("QT_QPA_PLATFORM", "offscreen") ? 0 : -1;
  QApplication application_{argc_, nullptr};
  const Theme theme_;
  Layout layout_;
  Frame frame_;
  Viewport fitted_;
  std::unique_ptr<View> view_ = make_plan_view();
};

TEST_F(PlanView, DrawsEachThingWhereItIsWithYUp) {
  EXPECT_EQ(pixel_of({}).x(), 400);
  EXPECT_LT(pixel_of({-5, 5}).y(), pixel_of({}).y());
  EXPECT_EQ(colour_at(pixel_of({-5, 5})), Theme::group(0));
  EXPECT_EQ(colour_at(pixel_of({})), Theme::group(1));
  EXPECT_EQ(colour_at(pixel_of({-6, -8})), theme_.wall);
  EXPECT_GT(colour_at(pixel_of({5.5, 5.5})).lightness(), 150);
  EXPECT_GT(colour_at(pixel_of({6, -6})).green(), theme_.background.green());
  EXPECT_EQ(colour_at(pixel_of({5.5, 4.5})), theme_.background);
  EXPECT_EQ(colour_at(pixel_of({-5, -5})), theme_.background);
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
  const Vec2 upstairs = fitted_.sheet().shift(1);
  EXPECT_GT(upstairs.x, 18);
  EXPECT_EQ(colour_at(pixel_of({})), theme_.floor);
  EXPECT_EQ(colour_at(pixel_of(upstairs + Vec2{0, -1.5})), Theme::group(2));
  EXPECT_EQ(colour_at(pixel_of(upstairs + Vec2{1.5, 0})), theme_.floor);
  EXPECT_EQ(colour_at(pixel_of({-9, 0})), theme_.closed_door);
  frame_.closed_doors->clear();
  show();
  EXPECT_NE(colour_at(pixel_of({-9, 0})), theme_.closed_door);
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
  EXPECT_EQ(colour_at(pixel_of({60, 0})), Theme::group(0));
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
  const std::unique_ptr<QWidget> canvas(view_->create_widget());
  canvas->resize(size);
  const QImage whole = view_->picture(size);
  const auto send = [&](QEvent&& event) { QApplication::sendEvent(canvas.get(), &event); };
  const auto mouse = [&](QEvent::Type type, QPoint where) {
    send(QMouseEvent(type, where, where, Qt::LeftButton, Qt::LeftButton, Qt::NoModifier));
  };

  const QPoint shift(90, -40);
  mouse(QEvent::MouseButtonPress, {300, 300});
  mouse(QEvent::MouseMove, QPoint(300, 300) + shift);
  const QPoint agent = pixel_of({-5, 5}) + shift;
  EXPECT_EQ(canvas->grab().toImage().pixelColor(agent), Theme::group(0));
  EXPECT_EQ(colour_at(agent + QPoint(12, 0)), theme_.background);

  send(QWheelEvent(agent, agent, {}, {0, 6 * 120}, Qt::NoButton, Qt::NoModifier, Qt::NoScrollPhase, false));
  EXPECT_EQ(colour_at(agent + QPoint(12, 0)), Theme::group(0)) << "it grew, and stayed under the pointer";
  EXPECT_EQ(colour_at(agent - QPoint(12, 0)), Theme::group(0));

  send(QKeyEvent(QEvent::KeyPress, Qt::Key_F, Qt::NoModifier));
  EXPECT_EQ(view_->picture(size), whole);
}

}  // namespace
}  // namespace throng::test
