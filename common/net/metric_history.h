#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "stream/frame.h"
#include "stream/stream_clock.h"

namespace throng {

/// The metrics of the latest frames, within a budget of memory. Frames share their keys, so a number takes
/// eight bytes.
class MetricHistory {
 public:
  struct Sample {
    Stamp stamp;
    std::uint64_t run;
    MetricSample sample;
  };

  explicit MetricHistory(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void add(Stamp stamp, std::uint64_t run, const MetricSample& sample);
  void keep_only_the_last_run();

  /// The earliest that came with frames after `after` and up to `last`, those of one frame never split.
  /// Nothing if some have been forgotten.
  std::optional<std::vector<Sample>> between(Stamp after, Stamp last) const;

  /// After this, they take half the budget or less. It is -1 if all that ever came do.
  Stamp before_newer_half() const;

 private:
  struct Packed {
    Sample head;                                         // without its metrics
    std::shared_ptr<const std::vector<Metric>> pattern;  // their keys and texts
    std::vector<double> numbers;
    std::uint64_t bytes_before;  // of all that was ever added
  };

  const std::size_t most_bytes_;
  std::deque<Packed> packed_;
  std::uint64_t bytes_added_ = 0;
  Stamp forgotten_ = -1;
};

}  // namespace throng
