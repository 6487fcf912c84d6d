#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <thread>

#include "stream/frame_queue.h"
#include "stream/frame_tally.h"
#include "stream/source.h"
#include "stream/stream_clock.h"

namespace throng {

/// Reads a source on a thread of its own, so that a window never waits for a file or the network, and says
/// which frame is due.
class Playback {
 public:
  enum class Mode {
    Newest,      ///< Of a live source: frames that come faster than they are taken are skipped.
    RealTime,    ///< Of a file: by the frames' own times.
    EveryFrame,  ///< For recording: as fast as they are taken.
  };

  Playback(std::unique_ptr<Source> source, Mode mode, const std::stop_token& stop);
  ~Playback();

  /// The next frame to show, if one is due by the deadline. At the end, throws what the source threw.
  std::optional<Frame> take(Clock::time_point deadline = {});

  /// The source has ended and all its frames have been taken.
  bool ended() const { return ended_; }

  const Source& source() const { return *source_; }
  const FrameTally& tally() const { return tally_; }

 private:
  std::optional<Frame> take_due(Clock::time_point deadline);

  std::unique_ptr<Source> source_;
  Mode mode_;
  FrameQueue queue_;
  std::exception_ptr error_;  // read only once the queue is closed
  FrameTally tally_;
  bool ended_ = false;

  StreamClock clock_;
  std::optional<Clock::time_point> zero_;  // when the stream's clock was at 0
  std::optional<Frame> upcoming_;
  Clock::time_point upcoming_due_;

  std::jthread reader_;
  std::stop_callback<std::function<void()>> forward_stop_;
};

}  // namespace throng
