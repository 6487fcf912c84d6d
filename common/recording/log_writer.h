#pragma once

#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "recording/mcap_writer.h"
#include "stream/encoder.h"
#include "stream/frame_queue.h"
#include "stream/sink.h"
#include "stream/stream_clock.h"

namespace throng {

/// Writes a log on a thread of its own. Frames reach the file within a second, even if no other follows, so
/// that a kill costs little. Its thread's errors are thrown by the next call.
class LogWriter : public Sink {
 public:
  explicit LogWriter(File file);

  /// Keeps what was written, but the log does not claim to be complete.
  ~LogWriter() override;

  void write(const Frame& frame) override;

  /// For a log of only some frames of a stream, which keep their place on its clock.
  void write(const Frame& frame, Stamp stamp);

  void finish() override;

 private:
  void work();
  void add(const Frame& frame);
  void close_chunk();
  void stop_thread();
  void rethrow();

  StreamClock clock_;
  FrameQueue queue_;
  std::mutex mutex_;
  std::deque<Stamp> stamps_;  // of the frames in the queue
  std::exception_ptr error_;

  // The thread's own.
  mcap::Writer mcap_;
  std::shared_ptr<const Layout> layout_;
  Predictor predictor_;
  Clock::time_point chunk_due_ = Clock::time_point::max();
  Clock::time_point sync_due_;

  std::thread thread_;
};

}  // namespace throng
