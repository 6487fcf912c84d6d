#include "run/pacer.h"

#include <algorithm>

#include "base/program.h"

namespace throng {

void Pacer::wait_for(double time, const std::stop_token& stop) {
  if (!speed_) return;
  constexpr double longest_wait = 1e9;  // s; what the clock can hold
  const Clock::time_point due =
      after(start_.value_or(Clock::now()), std::min((time - start_time_) / *speed_, longest_wait));
  // After being held up, as by a suspended process, carry on from here instead of racing to catch up.
  if (!start_ || seconds_since(due) > 1) {
    start_ = Clock::now();
    start_time_ = time;
    return;
  }
  sleep_until(due, stop);
}

}  // namespace throng
