#include "stream/pacer.h"

#include <algorithm>

namespace throng {

Clock::time_point Pacer::due(double time) {
  if (speed_ == infinity) return {};
  constexpr double longest_wait = 1e9;  // s; what the clock can hold
  const Clock::time_point due =
      after(start_.value_or(Clock::now()), std::min((time - start_time_) / speed_, longest_wait));
  if (start_ && seconds_since(due) <= 1) return due;
  // After being held up, as by a suspended process, carry on from here instead of racing to catch up.
  start_ = Clock::now();
  start_time_ = time;
  return *start_;
}

}  // namespace throng
