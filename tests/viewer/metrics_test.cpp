#include <gmock/gmock.h>

#include <QPainter>

#include "base/random.h"
#include "support/files.h"
#include "viewer/pixels.h"
#include "viewer/window/charts.h"

namespace throng::test {
namespace {

TEST(Series, ExtremesAreThoseOfALookAtEveryPoint) {
  Random random(1, 0, Purpose::Placement);
  Series series;
  for (Stamp stamp = 0; stamp < 3000; stamp += 3) series.add({stamp, random.normal(0, 1)});
  for (int trial = 0; trial < 500; ++trial) {
    const auto from = static_cast<Stamp>(random.uniform(-10, 3010));
    const auto to = from + static_cast<Stamp>(random.uniform(0, trial));
    Range expected{infinity, -infinity};
    for (const auto& [stamp, value] : series.points()) {
      if (stamp > from && stamp <= to)
        expected = {std::min(expected.min, value), std::max(expected.max, value)};
    }
    const Range found = series.extremes(from, to).value_or(Range{infinity, -infinity});
    ASSERT_EQ(std::pair(found.min, found.max), std::pair(expected.min, expected.max));
  }
}

TEST(Charts, OnePeakInAMillionPointsShows) {
  Series series;
  for (Stamp stamp = 0; stamp < 1'000'000; ++stamp) series.add({stamp, stamp == 750'001 ? 10.0 : 1.0});
  QImage image(401, 100, QImage::Format_RGB32);
  image.fill(Qt::black);
  QPainter painter(&image);
  EXPECT_EQ(paint_series(painter, series, {0, 1'000'000}, {0, 0, 400, 100}, Qt::red).max, 10);
  const Patch peak = patch_of(image.copy(0, 0, 401, 10), Qt::red);
  EXPECT_EQ(peak.bounds.height(), 10);
  EXPECT_NEAR(peak.middle.x(), 300, 1);
}

TEST(MetricStore, StaysBoundedAndKeepsThePeaks) {
  MetricStore store(1000);
  for (Stamp stamp = 0; stamp < 100'000; ++stamp)
    store.add(stamp,
              MetricSample{.metrics = {{"a", stamp == 777 ? 9.0 : 1.0}, {"b", stamp == 4321 ? -9.0 : 0.0}}});
  EXPECT_TRUE(store.thinned());
  store.read([](const std::vector<MetricStore::Entry>& entries) {
    EXPECT_LE(entries[0].numbers.points().size() + entries[1].numbers.points().size(), 1000U);
    EXPECT_EQ(entries[0].numbers.at(777)->value, 9);
    EXPECT_EQ(entries[1].numbers.at(4321)->value, -9);
    EXPECT_TRUE(entries[0].numbers.extremes(30'000, 32'000));
  });
}

TEST(MetricStore, ExportsATableInWhichTextStaysText) {
  MetricStore store;
  store.add(0, MetricSample{.metrics = {{"a,b", 1.5}}});
  store.add(to_stamp(0.1), MetricSample{.metrics = {{"=note", "=1+1"}, {"a,b", -2.0}},
                                        .changes = {{3, {Control::Action::Close, "west"}}}});
  const Scratch scratch;
  store.export_csv(scratch.path("metrics.csv"));
  EXPECT_EQ(read_file(scratch.path("metrics.csv")),
            "time,\"a,b\",'=note,change\n0,1.5,,\n0.1,-2,'=1+1,close west at step 3\n");
}

TEST(MetricStore, ALimitForEachKeyKeepsItsPeaks) {
  MetricStore store;
  store.limit_each_key(100);
  for (Stamp stamp = 1; stamp <= 10'000; ++stamp)
    store.add(stamp, MetricSample{.metrics = {{"flow", stamp == 77 ? 9.0 : 1.0}}});
  EXPECT_TRUE(store.thinned());
  store.read([](const std::vector<MetricStore::Entry>& entries) {
    EXPECT_LE(entries.at(0).numbers.points().size(), 100U);
    EXPECT_EQ(entries[0].numbers.extremes(0, 10'000).value().max, 9);
  });
}

}  // namespace
}  // namespace throng::test
