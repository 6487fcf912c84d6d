#include "recording/log_writer.h"

#include <fmt/core.h>

#include "base/containers.h"
#include "base/limits.h"
#include "base/version.h"
#include "recording/log_format.h"

namespace throng {
namespace {

constexpr std::size_t queue_bytes = 16 * limits::mebibyte;
constexpr std::size_t chunk_bytes = 4 * limits::mebibyte;  // bounds the cost of a seek and of a damaged chunk
constexpr std::size_t least_frames = 8;  // of a chunk, or nothing of a huge crowd would ever be predicted,
constexpr std::size_t most_chunk_bytes = 128 * limits::mebibyte;  // unless it gets this large
constexpr double chunk_seconds = 0.5;
constexpr double sync_seconds = 0.4;  // less than chunk_seconds, so that a slow run syncs every chunk

mcap::Writer::Contents contents() {
  return {.library = fmt::format("throng {}", version()),
          .schema_name = std::string(schema_name()),
          .schema = schema_descriptor(),
          .topics = {log_format::topics.begin(), log_format::topics.end()},
          .metadata_name = std::string(log_format::metadata_name),
          .metadata = {{std::string(log_format::version_key), std::to_string(log_format::version)},
                       {"version", std::string(version())},
                       {"commit", std::string(commit())}}};
}

}  // namespace

LogWriter::LogWriter(File file)
    : queue_(queue_bytes, FrameQueue::WhenFull::Wait),
      mcap_(std::move(file), contents()),
      thread_([this] { work(); }) {}

LogWriter::LogWriter(File file, const Stamped& last)
    : clock_(last),
      queue_(queue_bytes, FrameQueue::WhenFull::Wait),
      mcap_(std::move(file), contents(), last.stamp),
      layout_(last.frame.layout),
      thread_([this] { work(); }) {}

LogWriter::~LogWriter() {
  stop_thread();
}

void LogWriter::write(const Frame& frame) {
  write(frame, clock_.stamp(frame));
}

void LogWriter::write(const Frame& frame, Stamp stamp) {
  {
    const std::lock_guard lock(mutex_);
    stamps_.push_back(stamp);
  }
  if (!queue_.push(frame)) rethrow();
}

void LogWriter::finish() {
  stop_thread();
  rethrow();
  mcap_.finish();
}

const StreamClock& LogWriter::flush() {
  std::unique_lock writing(writing_);
  written_.wait(writing, [this] {
    rethrow();
    const std::lock_guard lock(mutex_);
    return stamps_.empty();
  });
  close_chunk();
  mcap_.sync();
  return clock_;
}

void LogWriter::stop_thread() {
  queue_.close();
  if (thread_.joinable()) thread_.join();
}

void LogWriter::rethrow() {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
}

void LogWriter::work() {
  std::unique_lock writing(writing_);
  try {
    while (!queue_.exhausted()) {
      const Clock::time_point due = chunk_due_;
      writing.unlock();
      const std::optional<Frame> frame = queue_.pop(due);
      writing.lock();
      if (frame) add(*frame);
      const std::size_t full = frames_in_chunk_ < least_frames ? most_chunk_bytes : chunk_bytes;
      if (mcap_.open_chunk_bytes() >= full || Clock::now() >= chunk_due_) close_chunk();
      written_.notify_all();
    }
    close_chunk();
  } catch (const std::exception&) {
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
    queue_.close();
    written_.notify_all();
  }
}

void LogWriter::add(const Frame& frame) {
  const Stamp stamp = [this] {
    const std::lock_guard lock(mutex_);
    return take_front(stamps_).value_or(0);
  }();
  const auto add_all = [&](const Messages& messages) {
    for (const Encoded& message : messages)
      mcap_.add(static_cast<std::uint16_t>(message.topic), stamp, message.bytes);
  };
  chunk_due_ = std::min(chunk_due_, after(Clock::now(), chunk_seconds));
  if (frame.layout != layout_) {
    add_all(encode_layout(*frame.layout, layout_.get(), stream_message, true));
    layout_ = frame.layout;
    predictor_.forget();
  }
  for (const MetricSample& sample : frame.metrics)
    add_all(encode_metrics(layout_->run, sample, stream_message));
  ++frames_in_chunk_;
  add_all(study_.news(frame));
  add_all(encode_frame(frame, stream_message, &predictor_));
}

void LogWriter::close_chunk() {
  mcap_.close_chunk();
  predictor_.forget();  // so that each chunk starts with a full frame
  frames_in_chunk_ = 0;
  chunk_due_ = Clock::time_point::max();
  if (Clock::now() < sync_due_) return;
  sync_due_ = after(Clock::now(), sync_seconds);
  mcap_.sync();
}

std::unique_ptr<LogWriter> create_log(const std::string& path) {
  AtomicFile begun(path);
  auto log = std::make_unique<LogWriter>(begun.duplicate());
  begun.commit(AtomicFile::Sync::No);
  return log;
}

}  // namespace throng
