#include "stream/frame_queue.h"

namespace throng {

bool FrameQueue::push(Frame frame) {
  std::unique_lock lock(mutex_);
  const auto has_room = [&] { return frames_.empty() || bytes_ + frame.bytes() <= max_bytes_; };
  if (when_full_ == WhenFull::Wait) changed_.wait(lock, [&] { return closed_ || has_room(); });
  if (closed_) return false;
  while (!has_room()) take_oldest();
  bytes_ += frame.bytes();
  frames_.push_back(std::move(frame));
  changed_.notify_all();
  return true;
}

std::optional<Frame> FrameQueue::pop(Clock::time_point deadline) {
  std::unique_lock lock(mutex_);
  changed_.wait_until(lock, deadline, [this] { return closed_ || !frames_.empty(); });
  if (frames_.empty()) return std::nullopt;
  changed_.notify_all();
  return take_oldest();
}

void FrameQueue::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool FrameQueue::exhausted() const {
  const std::lock_guard lock(mutex_);
  return closed_ && frames_.empty();
}

Frame FrameQueue::take_oldest() {
  Frame frame = std::move(frames_.front());
  frames_.pop_front();
  bytes_ -= frame.bytes();
  return frame;
}

}  // namespace throng
