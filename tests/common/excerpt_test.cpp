#include "stream/excerpt.h"

#include <gtest/gtest.h>

#include <numeric>

#include "net/tcp_publisher.h"
#include "net/tcp_subscriber.h"
#include "net/viewer_feed.h"
#include "stream/scene.h"
#include "stream/storeys.h"
#include "support/frames.h"

namespace throng::test {
namespace {

class Excerpts : public ::testing::Test {
 protected:
  std::vector<std::uint32_t> ids_in(const Box& region) const {
    std::vector<std::uint32_t> ids;
    for (std::size_t row = 0; row < agents_.size(); ++row) {
      if (region.contains(agents_.position[row])) ids.push_back(agents_.id[row]);
    }
    return ids;
  }

  static std::size_t total_of(const DensityImage& image) {
    return std::accumulate(image.counts.begin(), image.counts.end(), std::size_t{0});
  }

  const std::vector<Frame> run_ = made_up_run(3, 20'000);  // over 60 by 60 m
  const Frame& frame_ = run_.back();
  const Agents& agents_ = *frame_.agents;
  const Vec2 centre_ = frame_.layout->origin;
  const Box near_ = Box::around(centre_ + Vec2{10, -5}, 4);
};

TEST_F(Excerpts, ARegionHasItsPeopleAndItsMarks) {
  Frame marked = frame_;
  marked.overlays = {
      std::make_shared<const Overlay>(Overlay{Overlay::Forces, "walls", {{centre_}, {near_.centre()}}})};
  const Frame part = excerpt_of(marked, {1000, near_}, {});
  EXPECT_EQ(part.agents->id, ids_in(near_));
  const std::size_t row = agents_.row_of(part.agents->id.at(7)).value();
  EXPECT_EQ(part.agents->position[7], agents_.position[row]);
  EXPECT_EQ(part.agents->heading[7], agents_.heading[row]);
  EXPECT_EQ(part.overlays.at(0)->marks, std::vector<Overlay::Mark>{{near_.centre()}});
  EXPECT_EQ(part.head_count(), 20'000U);
  EXPECT_EQ(part.crowd_bounds(), agents_.bounds());
  EXPECT_TRUE(part.excerpt->images.empty());
  EXPECT_EQ(excerpt_of(frame_, {1000, Box::around({}, 5)}, {}).agents->size(), 0U);
}

TEST_F(Excerpts, TooManyAreCountedInCellsOnEachStorey) {
  Layout layout = *frame_.layout;
  layout.surfaces.resize(2);
  for (SurfaceShape& surface : layout.surfaces) surface.region.outline = corners_of(layout.bounds);
  layout.surfaces[1].plane = {{}, 3.5};
  const Frame part = excerpt_of(frame_, {1000, std::nullopt, 3}, Storeys(layout));
  EXPECT_EQ(part.agents->size(), 0U);
  const std::vector<DensityImage>& images = part.excerpt->images;
  ASSERT_EQ(images.size(), 2U);
  EXPECT_EQ(total_of(images[0]), 10'000U);
  EXPECT_EQ(total_of(images[1]), 10'000U);
  EXPECT_EQ(images[0].cell, 4);
  const Vec2 corner = images[0].corner + Vec2{5 * 4, 3 * 4};
  const std::size_t cell = 3 * images[0].columns + 5;
  EXPECT_EQ(images[0].counts[cell] + images[1].counts[cell],
            ids_in({corner, corner + Vec2{3.9999, 3.9999}}).size());
}

TEST_F(Excerpts, NoRequestMakesAHugeImage) {
  Agents spread = agents_;
  spread.position.front() += Vec2{9e5, -9e5};
  Frame frame = frame_;
  frame.agents = std::make_shared<const Agents>(spread);
  for (const double cell : {-1.0, 1e-9, 1e14}) {
    const DensityImage image = excerpt_of(frame, {1, Box::around({}, 1e14), cell}, {}).excerpt->images.at(0);
    EXPECT_LE(image.counts.size(), DensityImage::most_cells);
    EXPECT_EQ(total_of(image), 20'000U);
  }
}

TEST_F(Excerpts, AnEyeGetsAllNearItAndTheSameFewFarAway) {
  const Focus focus{.most_agents = 4000, .eye = Vec3{near_.centre().x, near_.centre().y, 2}};
  const Agents seen = *excerpt_of(frame_, focus, {}).agents;
  EXPECT_NEAR(seen.size(), 4000, 200);
  EXPECT_TRUE(std::ranges::includes(seen.id, ids_in(near_)));
  EXPECT_GT(seen.bounds().size().x, 55);
  const Agents before = *excerpt_of(run_[1], focus, {}).agents;
  EXPECT_GT(std::ranges::count_if(seen.id, [&](std::uint32_t id) { return before.row_of(id).has_value(); }),
            3800);
}

TEST_F(Excerpts, EachViewerGetsWhatItAsksFor) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  server.write(frame_);
  for (const Focus& focus :
       {Focus{}, Focus{20'000, near_}, Focus{1000, near_}, Focus{1000}, Focus{100, {}, 0, Vec3{}}}) {
    const Frame got = subscribe_tcp({.server = server.address(),
                                     .watch =
                                         [&] {
                                           return Watch{{}, focus};
                                         }})
                          ->next({})
                          .value();
    const Frame expected = focus.takes_all(agents_.size()) ? frame_ : excerpt_of(frame_, focus, {});
    EXPECT_EQ(got.agents->id, expected.agents->id);
    EXPECT_EQ(got.agents->position, expected.agents->position);
    ASSERT_EQ(got.excerpt == nullptr, expected.excerpt == nullptr);
    EXPECT_TRUE(!got.excerpt || *got.excerpt == *expected.excerpt);
  }
}

TEST_F(Excerpts, ThoseWhoAskForTheSameShareItsBytes) {
  History history(limits::mebibyte, "");
  history.add(frame_);
  const auto bytes_for = [&](const Focus& focus) {
    ViewerFeed feed(history, {.watch = {{}, focus}});
    std::deque<ViewerFeed::Bytes> outbox;
    while (!feed.up_to_date()) {
      outbox.clear();
      feed.fill(outbox);
    }
    return outbox.back();
  };
  const ViewerFeed::Bytes whole = bytes_for({});
  const ViewerFeed::Bytes region = bytes_for({1000, near_});
  EXPECT_EQ(bytes_for({30'000, near_}), whole);
  EXPECT_EQ(bytes_for({1000, near_}), region);
  EXPECT_LT(20 * region->size(), whole->size());
  for (std::uint32_t most = 1; most < 100; ++most) bytes_for({most});
  EXPECT_LT(history.newest()->wires.size(), 10U);
}

TEST_F(Excerpts, NonsenseIsRefused) {
  EXPECT_FALSE(decode_request(encode(Watch{{}, {10, Box::around({}, std::nan(""))}})));
  EXPECT_FALSE(decode_request(encode(Subscription{.watch = {{}, {10, std::nullopt, infinity}}})));

  Frame part = excerpt_of(frame_, {1000}, {});
  Excerpt ragged = *part.excerpt;
  ragged.images[0].counts.pop_back();
  part.excerpt = std::make_shared<const Excerpt>(ragged);
  Scene scene;
  const Messages messages = encode_frame(part, stream_message);
  EXPECT_EQ(
      std::ranges::count_if(messages, [&](const Encoded& message) { return !scene.apply(message.bytes); }),
      1);
  EXPECT_FALSE(scene.take());
}

}  // namespace
}  // namespace throng::test
