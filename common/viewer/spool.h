#pragma once

#include <deque>
#include <mutex>

#include "base/limits.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "viewer/feed.h"

namespace throng {

/// Keeps the frames that a viewer has received: the latest in memory and earlier ones in temporary logs, of
/// which the oldest is dropped when there are too many. One thread adds and another reads.
class Spool {
 public:
  struct Sizes {
    std::size_t memory = 64 * limits::mebibyte;
    std::size_t each_log = 256 * limits::mebibyte;
    std::size_t logs = 4;
  };

  explicit Spool(Sizes sizes) : sizes_(sizes) {}

  void add(Stamped frame);

  std::optional<StampRange> range() const;

  /// The first frame at or after the stamp.
  std::optional<Stamped> at(Stamp stamp, const std::stop_token& stop);

 private:
  struct Log {
    File file;
    StampRange range;
    std::unique_ptr<LogReader> reader;  // the reading thread's
  };

  void write_out(const Stamped& frame);
  std::optional<Stamped> read(Log& log, Stamp stamp, const std::stop_token& stop);

  const Sizes sizes_;
  mutable std::mutex mutex_;
  std::deque<Stamped> recent_;
  std::deque<std::shared_ptr<Log>> logs_;

  // The adding thread's own.
  std::deque<std::size_t> charges_;  // in bytes, of the recent frames
  std::size_t bytes_ = 0;
  std::unique_ptr<LogWriter> writer_;
  bool disk_failed_ = false;
};

}  // namespace throng
