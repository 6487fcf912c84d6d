#pragma once

#include <span>

#include "analysis/id_set.h"
#include "analysis/reading.h"
#include "analysis/track_window.h"
#include "base/disk_array.h"

// Method A.
namespace throng::analysis {

/// Counts each person once, in either direction.
class LineCounter {
 public:
  LineCounter(const Segment& line, Rules rules) : line_(line), rules_(rules) {}

  /// Of these rows of the window's frame.
  void read(const TrackWindow& window, std::span<const std::uint32_t> rows, LineReading& reading);

  void keep(const State& state);

 private:
  Segment line_;
  Rules rules_;
  IdSet counted_;
  std::int64_t count_ = 0;
};

struct FlowInterval {
  std::int64_t first_frame;
  std::int64_t last_frame;
  std::int64_t people;
  double flow;  ///< People a second.
  double speed;
};

/// Cuts the time from the first crossing to `last_frame` into intervals, and visits those in which someone
/// crossed. Each is taken from the last crossing before it to its own last one.
void for_each_flow(const DiskArray<Crossing>& crossings, std::int64_t interval_frames,
                   std::int64_t last_frame, double fps, Rules rules,
                   FunctionRef<void(const FlowInterval&)> visit);

}  // namespace throng::analysis
