#include "net/metric_history.h"

#include <gtest/gtest.h>

namespace throng::test {
namespace {

MetricSample sample_of(std::int64_t frame) {
  MetricSample sample{frame,
                      static_cast<double>(frame),
                      {{"a", 1.5 * static_cast<double>(frame)}, {"phase", std::to_string(frame / 100)}}};
  for (int door = 0; door < (frame % 70 == 0 ? 49 : 50); ++door)
    sample.metrics.push_back({"door." + std::to_string(door), static_cast<double>(frame + door)});
  if (frame % 9 == 0) sample.changes.push_back({frame, {Control::Action::Close, "gate"}});
  return sample;
}

TEST(MetricHistory, GivesBackWhatFitsItsBudgetAndSaysWhatItForgot) {
  MetricHistory history(1 << 20);
  for (int frame = 0; frame < 900; ++frame) history.add(frame, 1, sample_of(frame));
  const auto early = history.between(-1, 800).value();
  ASSERT_EQ(early.size(), 801U);
  for (const auto& [stamp, run, sample] : early) ASSERT_EQ(sample, sample_of(stamp));

  for (int frame = 900; frame < 5000; ++frame) history.add(frame, 1, sample_of(frame));
  EXPECT_FALSE(history.between(2000, 5000)) << "3,000 frames of 52 numbers are more than a megabyte";
  const Stamp half = history.before_newer_half();
  EXPECT_NEAR(half, 4300, 200);
  EXPECT_EQ(history.between(half, 5000).value().back().sample, sample_of(4999));
}

}  // namespace
}  // namespace throng::test
