#pragma once

#include <cstdint>

#include "stream/frame.h"

namespace throng {

/// Nanoseconds on a stream's own clock. In the first run this is simulated time; later runs follow on, one
/// frame after the end of the run before. So each frame of a stream has a later stamp than the one before it.
using Stamp = std::int64_t;

struct Stamped {
  Stamp stamp;
  Frame frame;

  /// The stamp at which the frame's run began.
  Stamp run_start() const;
};

Stamp to_stamp(double seconds);
double to_seconds(Stamp stamp);

/// Stamps the frames of one stream. Two clocks that see the same frames give the same stamps.
class StreamClock {
 public:
  StreamClock() = default;
  /// For a stream that goes on after this frame.
  explicit StreamClock(const Stamped& last);

  Stamp stamp(const Frame& frame);

  /// The stamp that a simulated time has in the current run.
  Stamp at(double time) const { return run_start_ + to_stamp(time); }

  std::uint64_t run() const { return run_; }
  /// -1 before the first frame.
  Stamp last() const { return last_; }

 private:
  std::uint64_t run_ = 0;
  Stamp run_start_ = 0;
  Stamp last_ = -1;
  Stamp last_period_ = 1;
};

}  // namespace throng
