#include "analysis/steady_state.h"

#include <gtest/gtest.h>

#include "analysis/cusum_threshold.h"
#include "base/function_ref.h"
#include "base/random.h"

namespace throng::test {
namespace {

using namespace analysis;

// With correlated noise of 3 %.
Series series_of(std::size_t rows, FunctionRef<Sample(double share)> level) {
  Random random(3, 0, Purpose::Placement);
  Series series;
  Vec2 noise;
  for (std::size_t row = 0; row < rows; ++row) {
    noise = 0.9 * noise + std::sqrt(1 - 0.81) * Vec2{random.normal(0, 0.03), random.normal(0, 0.03)};
    const Sample sample = level(static_cast<double>(row) / static_cast<double>(rows));
    series.push_back(
        {static_cast<std::int64_t>(row), {sample.density * (1 + noise.x), sample.speed * (1 + noise.y)}});
  }
  return series;
}

std::vector<Stretch> steady_in(const Series& series) {
  std::vector<Stretch> all;
  for (const Detection& detection : detect_all(series))
    all.insert(all.end(), detection.steady.begin(), detection.steady.end());
  std::ranges::sort(all, {}, &Stretch::first);
  return all;
}

TEST(SteadyState, ThresholdsAreThoseOfJpsreport) {
  EXPECT_EQ(cusum_threshold(0.990996), 52);
  EXPECT_EQ(cusum_threshold(0.974261), 76);
  EXPECT_EQ(cusum_threshold(0.976352), 74);
}

TEST(SteadyState, APlateauIsFoundBetweenItsRamps) {
  const std::vector<Stretch> found = steady_in(series_of(2000, [](double share) {
    return Sample{3 * std::min({1.0, 0.05 + 4 * share, 0.05 + 4 * (1 - share)}), 0.7};
  }));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_NEAR(static_cast<double>(found[0].first), 475, 100);
  EXPECT_NEAR(static_cast<double>(found[0].last), 1525, 100);
}

TEST(SteadyState, EachOfSeveralLevelsIsFound) {
  for (const std::size_t rows : {3000, 60'000}) {
    const std::vector<Stretch> found = steady_in(series_of(rows, [](double share) {
      return share < 0.3 ? Sample{0.8, 1.3} : share < 0.8 ? Sample{3, 0.4} : Sample{1.6, 1};
    }));
    ASSERT_EQ(found.size(), 3U);
    const std::array borders = {0.0, 0.3, 0.8, 1.0};
    for (std::size_t i = 0; i < found.size(); ++i) {
      EXPECT_NEAR(static_cast<double>(found[i].first), borders[i] * static_cast<double>(rows), 110);
      EXPECT_NEAR(static_cast<double>(found[i].last), borders[i + 1] * static_cast<double>(rows), 110);
    }
  }
}

TEST(SteadyState, OneLevelMayComeTwice) {
  const Series series = series_of(3000, [](double share) {
    return Sample{std::abs(share - 0.5) < 0.04 ? 0.5 : 2, 1};
  });
  const std::vector<Stretch> found = detect(series, {{{200, 900}, {200, 900}}}).steady;
  ASSERT_EQ(found.size(), 2U);
  EXPECT_NEAR(static_cast<double>(found[0].last), 1380, 10);
  EXPECT_NEAR(static_cast<double>(found[1].first), 1620, 10);
}

TEST(SteadyState, ARampHasNone) {
  EXPECT_TRUE(steady_in(series_of(900, [](double share) {
                return Sample{0.2 * std::pow(25, share), 1.3 - share};
              })).empty());
}

TEST(SteadyState, AConstantSeriesIsOne) {
  Series series;
  for (std::int64_t frame = 0; frame < 500; ++frame) series.push_back({frame, {1.1, 0.9}});
  ASSERT_EQ(steady_in(series).size(), 1U);
  EXPECT_GT(steady_in(series)[0].size(), 400U);
}

}  // namespace
}  // namespace throng::test
