#include "stream/stream_clock.h"

#include <algorithm>
#include <cmath>

#include "base/limits.h"

namespace throng {

Stamp to_stamp(double seconds) {
  return seconds > 0 ? std::llround(std::min(seconds, limits::seconds) * 1e9) : 0;
}

double to_seconds(Stamp stamp) {
  return static_cast<double>(stamp) / 1e9;
}

Stamp Stamped::run_start() const {
  return stamp - to_stamp(frame.time);
}

StreamClock::StreamClock(const Stamped& last)
    : run_(last.frame.layout->run),
      run_start_(last.run_start()),
      last_(last.stamp),
      last_period_(to_stamp(1 / last.frame.layout->fps)) {}

Stamp StreamClock::stamp(const Frame& frame) {
  if (frame.layout->run != run_) {
    run_ = frame.layout->run;
    run_start_ = std::min(last_ + last_period_, INT64_MAX / 2);
  }
  last_ = std::max(at(frame.time), last_ + 1);
  last_period_ = to_stamp(1 / frame.layout->fps);
  return last_;
}

}  // namespace throng
