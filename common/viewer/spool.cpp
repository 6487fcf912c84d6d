#include "viewer/spool.h"

#include <algorithm>

#include "base/containers.h"
#include "base/program.h"

namespace throng {

void Spool::add(Stamped frame) {
  std::vector<MetricSample>& samples = frame.frame.metrics;
  if (samples.size() > 1) samples = {samples.back()};
  bytes_ +=
      charges_.emplace_back(frame.frame.bytes_beyond(recent_.empty() ? nullptr : &recent_.back().frame));
  std::unique_lock lock(mutex_);
  recent_.push_back(std::move(frame));
  for (; recent_.size() > 1 && bytes_ > sizes_.memory; recent_.pop_front()) {
    bytes_ -= take_front(charges_).value_or(0);
    lock.unlock();
    if (!disk_failed_) write_out(recent_.front());
    lock.lock();
  }
}

// A full disk costs the past, not the view of the present.
void Spool::write_out(const Stamped& frame) {
  try {
    if (writer_ && logs_.back()->file.size() >= sizes_.each_log) writer_.reset();
    if (!writer_) {
      auto log = std::make_shared<Log>(Log{File::temporary(), {frame.stamp, frame.stamp}});
      writer_ = std::make_unique<LogWriter>(log->file.duplicate());
      const std::lock_guard lock(mutex_);
      logs_.push_back(std::move(log));
      if (logs_.size() > sizes_.logs) logs_.pop_front();
    }
    writer_->write(frame.frame, frame.stamp);
    const std::lock_guard lock(mutex_);
    logs_.back()->range.last = frame.stamp;
  } catch (const std::exception& error) {
    tell(std::string("warning: only the latest frames can be kept: ") + error.what());
    disk_failed_ = true;
    writer_.reset();
    const std::lock_guard lock(mutex_);
    logs_.clear();
  }
}

std::optional<StampRange> Spool::range() const {
  const std::lock_guard lock(mutex_);
  if (recent_.empty()) return std::nullopt;
  return StampRange{logs_.empty() ? recent_.front().stamp : logs_.front()->range.first, recent_.back().stamp};
}

std::optional<Stamped> Spool::at(Stamp stamp, const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  const auto holding =
      std::ranges::lower_bound(logs_, stamp, {}, [](const auto& log) { return log->range.last; });
  if (holding != logs_.end()) {
    const std::shared_ptr<Log> log = *holding;
    lock.unlock();
    if (std::optional<Stamped> found = read(*log, stamp, stop)) return found;
    lock.lock();
  }
  const auto found = std::ranges::lower_bound(recent_, stamp, {}, &Stamped::stamp);
  return found == recent_.end() ? std::nullopt : std::optional(*found);
}

// A frame takes up to a second to reach its log.
std::optional<Stamped> Spool::read(Log& log, Stamp stamp, const std::stop_token& stop) {
  if (!log.reader) log.reader = std::make_unique<LogReader>(log.file.duplicate());
  for (int tries = 0; tries < 150; ++tries) {
    log.reader->seek(stamp);
    if (std::optional<Frame> frame = log.reader->next(stop))
      return Stamped{log.reader->stamp(), std::move(*frame)};
    if (!sleep_until(after(Clock::now(), 0.02), stop)) break;
  }
  return std::nullopt;
}

}  // namespace throng
