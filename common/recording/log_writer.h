#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "recording/mcap_writer.h"
#include "stream/frame_queue.h"
#include "stream/sink.h"
#include "stream/stream_clock.h"
#include "stream/study_encoder.h"

namespace throng {

/// Writes a log on a thread of its own. Frames reach the file within a second, even if no other follows, so
/// that a kill costs little. Its thread's errors are thrown by the next call.
class LogWriter : public Sink {
 public:
  explicit LogWriter(File file);
  /// Goes on with a log after one of its frames that ends a chunk. Later frames are cut off.
  LogWriter(File file, const Stamped& last);

  /// Keeps what was written, but the log does not claim to be complete.
  ~LogWriter() override;

  void write(const Frame& frame) override;

  /// For a log of only some frames of a stream, which keep their place on its clock.
  void write(const Frame& frame, Stamp stamp);

  void finish() override;

  /// Returns when all frames so far would survive a power cut, and the last of them ends a chunk.
  const StreamClock& flush();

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

  std::mutex writing_;  // guards all that follows
  std::condition_variable written_;
  mcap::Writer mcap_;
  std::shared_ptr<const Layout> layout_;
  StudyEncoder study_{stream_message};
  Predictor predictor_;
  std::size_t frames_in_chunk_ = 0;
  Clock::time_point chunk_due_ = Clock::time_point::max();
  Clock::time_point sync_due_;

  std::thread thread_;
};

/// The file takes its name only once it is a log, so that a kill at any moment leaves one that opens.
std::unique_ptr<LogWriter> create_log(const std::string& path);

}  // namespace throng
