#pragma once

#include <optional>

#include "base/clock.h"
#include "base/number.h"

namespace throng {

/// Holds simulated time to a multiple of real time.
class Pacer {
 public:
  /// At an infinite speed all is due at once.
  explicit Pacer(double speed) : speed_(speed) {}

  double speed() const { return speed_; }

  /// When a simulated time is due. The first call starts the clock.
  Clock::time_point due(double time);

 private:
  double speed_;
  std::optional<Clock::time_point> start_;
  double start_time_ = 0;
};

}  // namespace throng
