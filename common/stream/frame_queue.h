#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

#include "base/clock.h"
#include "stream/frame.h"

namespace throng {

/// Carries frames from one thread to another in bounded memory. It always takes one frame, however large.
class FrameQueue {
 public:
  enum class WhenFull { Wait, DropOldest };

  FrameQueue(std::size_t max_bytes, WhenFull when_full) : max_bytes_(max_bytes), when_full_(when_full) {}

  /// False if the queue is closed.
  bool push(Frame frame);

  /// Nothing if the time is up, or the queue is closed and empty.
  std::optional<Frame> pop(Clock::time_point deadline = Clock::time_point::max());

  /// Either side may close the queue. Frames that are in it can still be taken.
  void close();

  bool exhausted() const;

 private:
  Frame take_oldest();

  const std::size_t max_bytes_;
  const WhenFull when_full_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Frame> frames_;
  std::size_t bytes_ = 0;
  bool closed_ = false;
};

}  // namespace throng
