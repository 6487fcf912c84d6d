#include "net/history.h"

#include <algorithm>
#include <filesystem>

#include "base/limits.h"

namespace throng {
namespace {

constexpr std::size_t metric_bytes = 32 * limits::mebibyte;
constexpr std::size_t remembered_runs = 1000;

}  // namespace

History::History(std::size_t ring_bytes, std::string log_path, StreamClock clock)
    : ring_bytes_(ring_bytes),
      log_path_(std::move(log_path)),
      clock_(clock),
      left_ring_(clock.last()),
      metrics_(metric_bytes) {
  if (clock.run() != 0) run_starts_.emplace_back(clock.run(), clock.at(0));
}

void History::add(const Frame& frame) {
  std::vector<std::shared_ptr<Entry>> still_needed;
  std::unique_ptr<LogWriter> unneeded_spill;  // ends its thread outside the lock
  {
    const std::lock_guard lock(mutex_);
    const Stamp stamp = stamp_of(frame);
    const std::size_t bytes = frame.bytes_beyond(ring_.empty() ? nullptr : &ring_.back()->frame);
    ring_.push_back(std::make_shared<Entry>(Entry{stamp, frame, bytes}));
    bytes_ += bytes;
    for (const MetricSample& sample : frame.metrics) metrics_.add(stamp, frame.layout->run, sample);

    for (; ring_.size() > 1 && bytes_ > ring_bytes_; ring_.pop_front()) {
      bytes_ -= ring_.front()->bytes;
      left_ring_ = ring_.front()->stamp;
      const bool unread = std::ranges::any_of(bookmarks_, [&](const auto& each) {
        return each.second.next <= left_ring_ && each.second.loss.empty();
      });
      if (unread && log_path_.empty()) still_needed.push_back(ring_.front());
    }
    if (bookmarks_.empty()) {
      unneeded_spill = std::move(spill_);
      temporary_log_.reset();
    }
  }
  try {
    for (const auto& entry : still_needed) spill(*entry);
  } catch (const std::exception& error) {
    give_up_spill(error.what());
  }
}

Stamp History::stamp_of(const Frame& frame) {
  const bool same_run = frame.layout->run == clock_.run();
  const Stamp stamp = clock_.stamp(frame);
  if (same_run) return stamp;
  if (!ring_.empty()) end_of_last_run_ = ring_.back();
  // Only the metrics of this run and of the one before are ever sent.
  metrics_.keep_only_the_last_run();
  run_starts_.emplace_back(clock_.run(), clock_.at(0));
  if (run_starts_.size() > remembered_runs) run_starts_.pop_front();
  return stamp;
}

std::shared_ptr<History::Entry> History::newest_after(Stamp stamp) const {
  const std::lock_guard lock(mutex_);
  return end_of_last_run_ && end_of_last_run_->stamp > stamp ? end_of_last_run_ : ring_.back();
}

void History::spill(const Entry& entry) {
  if (!spill_) {
    File file = File::temporary();
    spill_ = std::make_unique<LogWriter>(file.duplicate());
    const std::lock_guard lock(mutex_);
    temporary_log_ = std::move(file);
  }
  spill_->write(entry.frame, entry.stamp);
  const std::filesystem::path folder = std::filesystem::temp_directory_path();
  if (temporary_log_.value().size() > std::filesystem::space(folder).available)
    throw RunError("the frames that are yet to be read fill half of the room in " + folder.string());
}

// It costs the viewers who are behind their connection, and the run nothing.
void History::give_up_spill(const std::string& cause) {
  spill_.reset();
  const std::lock_guard lock(mutex_);
  for (auto& [bookmark, mark] : bookmarks_) {
    if (mark.next <= left_ring_) mark.loss = cause;
  }
  // A stalled viewer may keep the file open for good.
  if (temporary_log_) temporary_log_->truncate(0);
  temporary_log_.reset();
}

std::shared_ptr<History::Entry> History::newest() const {
  const std::lock_guard lock(mutex_);
  return ring_.empty() ? nullptr : ring_.back();
}

double History::remembered_from() const {
  const std::lock_guard lock(mutex_);
  if (ring_.empty() || !log_path_.empty()) return 0;
  return to_seconds(std::max<Stamp>(ring_.front()->stamp - clock_.at(0), 0));
}

// The run goes on forgetting while the viewer catches up, so the oldest are left out.
Stamp History::before_metrics() const {
  const std::lock_guard lock(mutex_);
  return std::max(clock_.at(0) - 1, metrics_.before_newer_half());
}

std::optional<std::vector<History::Sample>> History::metrics(Stamp after, Stamp last) const {
  const std::lock_guard lock(mutex_);
  return metrics_.between(after, last);
}

History::Bookmark::Bookmark(History& history, const Subscription& subscription) : history_(history) {
  const std::lock_guard lock(history.mutex_);
  Stamp start = history.ring_.empty() ? history.left_ring_ + 1 : history.ring_.back()->stamp;
  if (subscription.from_time && history.clock_.run() != 0) {
    const std::uint64_t run = subscription.run == 0 ? history.clock_.run() : subscription.run;
    const auto known = std::ranges::find(history.run_starts_, run, &std::pair<std::uint64_t, Stamp>::first);
    start = std::min(start, known == history.run_starts_.end()
                                ? history.clock_.at(0)
                                : known->second + to_stamp(*subscription.from_time));
  }
  if (history.log_path_.empty()) start = std::max(start, history.left_ring_ + 1);
  history.bookmarks_[this].next = start;
}

History::Bookmark::~Bookmark() {
  const std::lock_guard lock(history_.mutex_);
  history_.bookmarks_.erase(this);
}

std::shared_ptr<History::Entry> History::Bookmark::next() {
  std::unique_lock lock(history_.mutex_);
  Mark& mark = history_.bookmarks_[this];
  if (!mark.loss.empty()) throw RunError(mark.loss);
  const Stamp wanted = mark.next;
  std::shared_ptr<Entry> entry;
  if (wanted > history_.left_ring_) {
    const auto found =
        std::ranges::lower_bound(history_.ring_, wanted, {}, [](const auto& e) { return e->stamp; });
    if (found != history_.ring_.end()) entry = *found;
  } else {
    lock.unlock();
    entry = next_from_log(wanted);
    lock.lock();
    if (!mark.loss.empty()) throw RunError(mark.loss);
  }
  if (entry) mark.next = entry->stamp + 1;
  if (mark.next > history_.left_ring_) log_.reset();
  return entry;
}

std::shared_ptr<History::Entry> History::Bookmark::next_from_log(Stamp wanted) {
  std::optional<File> file;
  {
    const std::lock_guard lock(history_.mutex_);
    if (!log_ && history_.temporary_log_) file = history_.temporary_log_->duplicate();
  }
  if (!log_) {
    if (!history_.log_path_.empty()) file = File::open(history_.log_path_);
    if (!file) return nullptr;
    log_ = std::make_unique<LogReader>(std::move(*file));
    log_->seek(wanted);
  }
  std::optional<Frame> frame = log_->next({});
  return frame ? std::make_shared<Entry>(Entry{log_->stamp(), std::move(*frame)}) : nullptr;
}

bool History::Bookmark::at_end() const {
  const std::lock_guard lock(history_.mutex_);
  return history_.ring_.empty() || history_.bookmarks_[this].next > history_.ring_.back()->stamp;
}

}  // namespace throng
