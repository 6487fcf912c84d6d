#include "vis3d/space_view.h"

#include <gtest/gtest.h>

#include "geometry/clip.h"
#include "geometry/triangles.h"
#include "viewer/pixels.h"

namespace throng::test {
namespace {

constexpr QSize size{800, 600};
constexpr Vec2 far{692152, 5337384};

class SpaceView : public ::testing::Test {
 protected:
  SpaceView() { look_.layers.clear(); }

  /// Level, at 1 m, from the south of the origin.
  void look_from(double metres) { frame_.camera = Camera{{far.x, far.y - metres, 1}, {0, 1, 0}}; }

  QImage picture() {
    frame_.layout = std::make_shared<const Layout>(layout_);
    frame_.agents = std::make_shared<const Agents>(agents_);
    view_->show(frame_);
    return view_->picture(size);
  }

  Patch person() { return patch_of(picture(), Theme::dark().category(1)); }

  void add_storeys() {
    const Region plan{{far + Vec2{-9, -9}, far + Vec2{9, -9}, far + Vec2{9, 9}, far + Vec2{-9, 9}}};
    layout_.surfaces = {{.region = plan}, {.region = plan, .plane = {.offset = 3}}};
    agents_.surface = {0};
    agents_.z = {0};
  }

  Look look_ = space_viewer().usual_look();
  Layout layout_{.run = 1, .bounds = Box::around(far, 10)};
  Agents agents_{.id = {1}, .position = {far}, .heading = {0}, .speed = {0}, .group = {1}};
  Frame frame_;
  std::unique_ptr<View> view_ = space_viewer().make_view(look_);
};

TEST_F(SpaceView, TheStreamsCameraShowsPeopleWhereAPinholeWouldAtEveryDistance) {
  const double focal = 300 / std::tan(radians(22.5));
  for (const double metres : {6.0, 40.0, 60.0, 150.0}) {
    look_from(metres);
    agents_.position[0] = far + Vec2{metres / 5, 0};
    const Patch seen = person();
    EXPECT_NEAR(seen.middle.x(), 400 + focal / 5, 3) << metres;
    EXPECT_NEAR(seen.bounds.height(), focal * 1.5 / metres, std::max(3.0, focal * 0.25 / metres)) << metres;
    EXPECT_EQ(view_->pick(seen.middle, size).agent, 1U);
  }
}

TEST_F(SpaceView, WalkersMoveTheirLegsAlongTheirHeading) {
  look_from(5);
  const auto widest_stride = [&] {
    int widest = 0;
    for (frame_.time = 0; frame_.time < 0.6; frame_.time += 0.1) {
      const QImage legs = picture().copy(0, 390, 800, 50);
      Range span{infinity, -infinity};
      for (int x = 200; x < 600; ++x) {
        const QColor pixel = legs.pixelColor(x, 25);
        if (pixel.red() > pixel.blue()) span = {std::min<double>(span.min, x), std::max<double>(span.max, x)};
      }
      if (span.min > span.max) throw std::logic_error("no legs are drawn");
      widest = std::max(widest, static_cast<int>(span.max - span.min));
    }
    return widest;
  };
  const int standing = widest_stride();
  agents_.speed = {1.3F};
  EXPECT_GT(widest_stride(), 3 * standing);
  agents_.heading = {1.571F};
  EXPECT_LT(widest_stride(), 3 * standing);
}

TEST_F(SpaceView, WallsHideUnlessInvisibleLowOrTranslucent) {
  look_from(8);
  const QImage open = picture();
  layout_.walls = {{0, {far + Vec2{-3, -2}, far + Vec2{3, -2}}}};
  EXPECT_EQ(person().pixels, 0);
  look_.show("translucent", true);
  EXPECT_GT(person().pixels, 500);
  look_.show("translucent", false);
  layout_.walls[0].height = 0.8;
  EXPECT_GT(person().pixels, 500);
  layout_.walls[0] = {0, layout_.walls[0].segment, 2.5, false};
  EXPECT_EQ(picture(), open);
  frame_.moved_walls = {{0, layout_.walls[0].segment}};
  EXPECT_LT(picture().pixelColor(400, 290).hsvSaturation(), 200);
}

TEST_F(SpaceView, AClosedDoorHidesWhatAnOpenOneShows) {
  add_storeys();
  look_from(8);
  layout_.doors = {{.segment = {far + Vec2{1, -2}, far + Vec2{-1, -2}}, .sides = {0, 0}}};
  frame_.closed_doors = {{0}};
  EXPECT_TRUE(has_hue(picture().pixelColor(410, 290), Theme::dark().closed_door));
  EXPECT_EQ(view_->pick({400, 290}, size).door, 0U);
  frame_.closed_doors->clear();
  frame_.time = 1;
  EXPECT_TRUE(has_hue(picture().pixelColor(400, 290), Theme::dark().category(1)));
}

TEST_F(SpaceView, AFloorHidesThoseBelowUnlessLiftedOrLeftOut) {
  add_storeys();
  EXPECT_EQ(person().pixels, 0);
  look_.storey = 0;
  EXPECT_GT(person().pixels, 50);
  look_.storey.reset();
  look_.show("apart", true);
  const Patch below = person();
  EXPECT_GT(below.pixels, 30);
  agents_.surface = {1};
  agents_.z = {3};
  EXPECT_LT(person().middle.y(), below.middle.y() - 100);
  look_from(8);
  EXPECT_EQ(person().pixels, 0) << "through the ceiling";
}

TEST_F(SpaceView, TheRidingCamerasLookWhereTheirPersonWalks) {
  agents_ = {.id = {1, 2}, .position = {far, far + Vec2{0, 4}}, .heading = {1.571F, 0}, .group = {2, 1}};
  look_.camera = "first-person";
  EXPECT_NEAR(person().middle.x(), 400, 8);
  EXPECT_EQ(patch_of(picture(), Theme::dark().category(2)).pixels, 0);
  look_.camera = "follow";
  const Patch followed = patch_of(picture(), Theme::dark().category(2));
  EXPECT_NEAR(followed.middle.x(), 400, 3);
  EXPECT_GT(followed.middle.y(), person().middle.y());
}

TEST_F(SpaceView, OrbitsFliesAndFits) {
  agents_.position[0] = far + Vec2{6, 0};
  const QImage whole = picture();
  const Patch before = person();
  EXPECT_GT(before.middle.x(), 450);
  view_->drag({628, 0}, true, size);
  EXPECT_LT(person().middle.x(), 350) << "half a turn";
  view_->fit();
  EXPECT_EQ(picture(), whole);
  look_.camera = "fly";
  picture();
  view_->walk({0, 10, 0}, size);
  EXPECT_GT(person().pixels, before.pixels);
}

TEST(Triangles, CoverARegionAndSlicesCoverThem) {
  const Region region{{{0, 0}, {6, 0}, {6, 2}, {2, 2}, {2, 6}, {0, 6}},
                      {{{0.5, 0.5}, {1.5, 0.5}, {1.5, 1.5}, {0.5, 1.5}}}};
  double all = 0;
  double band = 0;
  for (const Polygon& triangle : triangles_of(region)) {
    all += std::abs(signed_area(triangle));
    const Polygon part = slice(triangle, {0, 1}, {1, 3});
    band += part.size() < 3 ? 0 : std::abs(signed_area(part));
  }
  EXPECT_NEAR(all, 19, 1e-9);
  EXPECT_NEAR(band, 7.5, 1e-9);
}

}  // namespace
}  // namespace throng::test
