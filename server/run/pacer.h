#pragma once

#include <optional>
#include <stop_token>

#include "base/clock.h"

namespace throng {

/// Holds simulated time to a multiple of real time.
class Pacer {
 public:
  /// Without a speed it never waits.
  explicit Pacer(std::optional<double> speed) : speed_(speed) {}

  /// Returns when `time` is due, or a stop is requested. The first call starts the clock.
  void wait_for(double time, const std::stop_token& stop);

 private:
  std::optional<double> speed_;
  std::optional<Clock::time_point> start_;
  double start_time_ = 0;
};

}  // namespace throng
