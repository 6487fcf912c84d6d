#include "viewer/playback.h"

#include <utility>

#include "base/limits.h"

namespace throng {
namespace {

// A recorder's queue is long because datagrams cannot be asked to wait.
std::size_t queue_bytes(Playback::Mode mode) {
  return mode == Playback::Mode::Newest ? 0
                                        : (mode == Playback::Mode::RealTime ? 16 : 256) * limits::mebibyte;
}

}  // namespace

Playback::Playback(std::unique_ptr<Source> source, Mode mode, const std::stop_token& stop)
    : source_(std::move(source)),
      mode_(mode),
      queue_(queue_bytes(mode),
             mode == Mode::Newest ? FrameQueue::WhenFull::DropOldest : FrameQueue::WhenFull::Wait),
      reader_([this](const std::stop_token& own_stop) {
        try {
          while (std::optional<Frame> frame = source_->next(own_stop)) queue_.push(std::move(*frame));
        } catch (const std::exception&) {
          error_ = std::current_exception();
        }
        queue_.close();
      }),
      forward_stop_(stop, [this] { reader_.request_stop(); }) {}

Playback::~Playback() {
  reader_.request_stop();
  queue_.close();
}

std::optional<Frame> Playback::take(Clock::time_point deadline) {
  std::optional<Frame> frame = mode_ == Mode::RealTime ? take_due(deadline) : queue_.pop(deadline);
  if (frame) {
    tally_.count(*frame);
  } else if (!ended_ && !upcoming_ && queue_.exhausted()) {
    ended_ = true;
    if (error_) std::rethrow_exception(error_);
  }
  return frame;
}

// The latest of the frames whose time has come.
std::optional<Frame> Playback::take_due(Clock::time_point deadline) {
  const Clock::time_point now = Clock::now();
  std::optional<Frame> due;
  while (true) {
    if (!upcoming_) {
      upcoming_ = queue_.pop(due ? now : deadline);
      if (!upcoming_) return due;
      const double time = to_seconds(clock_.stamp(*upcoming_));
      zero_ = zero_.value_or(after(now, -time));
      upcoming_due_ = after(*zero_, time);
    }
    if (upcoming_due_ > now) return due;
    due = std::exchange(upcoming_, std::nullopt);
  }
}

}  // namespace throng
