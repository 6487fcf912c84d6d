#include <gtest/gtest.h>

#include <set>

#include "base/random.h"
#include "geometry/segment_tree.h"

namespace throng::test {
namespace {

TEST(Segment, MeetsAtItsEndsButNotInParallel) {
  const Segment path{{0, 0}, {4, 0}};
  EXPECT_EQ(intersection(path, {{1, -1}, {1, 1}}), 0.25);
  EXPECT_EQ(intersection(path, {{4, 0}, {4, 1}}), 1);
  EXPECT_EQ(intersection(path, {{5, -1}, {5, 1}}), std::nullopt);
  EXPECT_EQ(intersection(path, {{1, 0}, {2, 0}}), std::nullopt);
  EXPECT_EQ(distance(path, Segment{{1, 0}, {2, 0}}), 0);
  EXPECT_EQ(distance(path, Segment{{7, 4}, {9, 9}}), 5);
}

TEST(SegmentTree, FindsWhatTryingAllFinds) {
  Random random(1, 0, Purpose::Placement);
  // Whole coordinates make many ties.
  const auto point = [&](double reach) {
    return Vec2{std::round(random.uniform(-reach, reach)), std::round(random.uniform(-reach, reach))};
  };
  std::vector<SegmentTree::Item> items;
  for (std::uint32_t id = 0; id < 500; ++id) {
    const Vec2 start = point(50);
    items.push_back({{start, start + point(id % 50 == 0 ? 60 : 3)}, id});
  }
  SegmentTree tree;
  tree.assign(items);

  for (int trial = 0; trial < 2000; ++trial) {
    const Vec2 where = point(70);
    const auto squared = [&](const auto& item) {
      return length_squared(closest_point(item.segment, where) - where);
    };
    SegmentTree::Nearest nearest;
    tree.find_nearest(where, nearest);
    ASSERT_EQ(nearest.id, std::ranges::min_element(items, {}, squared)->id);

    const Box box = Box::around(where, 4);
    std::set<std::uint32_t> found;
    tree.for_each_in(box, [&](const auto& item) { found.insert(item.id); });
    for (const auto& item : items) ASSERT_EQ(found.contains(item.id), item.segment.bounds().overlaps(box));
  }
}

}  // namespace
}  // namespace throng::test
