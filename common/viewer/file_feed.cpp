#include <thread>

#include "base/program.h"
#include "base/text.h"
#include "recording/log_reader.h"
#include "viewer/feed.h"
#include "viewer/motion.h"

namespace throng {
namespace {

constexpr double poll_seconds = 0.2;

class FileFeed : public Feed {
 public:
  FileFeed(std::unique_ptr<Recording> recording, MetricStore& metrics)
      : recording_(std::move(recording)), range_(recording_->range()) {
    if (recording_->format() != "mcap") return;
    growing_ = !recording_->complete();
    auto log = std::make_shared<LogReader>(File::open(recording_->name()));
    follower_ =
        std::jthread([this, log, &metrics](const std::stop_token& stop) { follow(*log, metrics, stop); });
  }

  State state() const override {
    const std::lock_guard lock(state_mutex_);
    std::string text = recording_->name();
    if (growing_) text += ", still being written or cut short";
    if (const auto skipped = recording_->malformed()) text += ", " + counted(skipped, "part") + " skipped";
    return {SourceState::Connected, false, growing_, range_, text, error_};
  }

  std::optional<Stamped> at(Stamp stamp, const std::stop_token& stop) override {
    const std::lock_guard lock(reading_mutex_);
    std::optional<Stamped> found = read(stamp, stop);
    if (!found || !lacks_motion(found->frame)) return found;
    const Stamp before = found->stamp - to_stamp(1.5 / found->frame.layout->fps);
    if (found->frame.index != last_index_ + 1) {
      if (std::optional<Stamped> earlier = read(std::max<Stamp>(before, 0), stop))
        motion_.add_to(earlier->frame);
    }
    motion_.add_to(found->frame);
    last_index_ = found->frame.index;
    return found;
  }

 private:
  std::optional<Stamped> read(Stamp stamp, const std::stop_token& stop) {
    recording_->seek(stamp);
    std::optional<Frame> frame = recording_->next(stop);
    if (!frame) return std::nullopt;
    return Stamped{recording_->stamp(), std::move(*frame)};
  }

  // The frames are there to be shown at once, while the metrics of a long log fill in.
  void follow(LogReader& log, MetricStore& metrics, const std::stop_token& stop) {
    const auto keep = [&](Stamp stamp, const MetricSample& sample) { metrics.add(stamp, sample); };
    try {
      while (!stop.stop_requested()) {
        const std::optional<StampRange> range = log.range();
        const bool complete = log.complete();
        {
          const std::lock_guard lock(state_mutex_);
          range_ = range;
          growing_ = !complete;
        }
        if (!log.scan_metrics(keep) && (complete || !sleep_until(after(Clock::now(), poll_seconds), stop)))
          return;
      }
    } catch (const std::exception& error) {
      const std::lock_guard lock(state_mutex_);
      error_ = error.what();
    }
  }

  std::mutex reading_mutex_;
  std::unique_ptr<Recording> recording_;
  Motion motion_;
  std::int64_t last_index_ = -1;

  mutable std::mutex state_mutex_;
  std::optional<StampRange> range_;
  bool growing_ = false;
  std::string error_;

  std::jthread follower_;
};

}  // namespace

std::unique_ptr<Feed> open_file_feed(std::unique_ptr<Recording> recording, MetricStore& metrics) {
  tell_problems(recording->problems());
  if (recording->format() != "mcap" && !recording->range())
    return spool_recording(std::move(recording), metrics);
  return std::make_unique<FileFeed>(std::move(recording), metrics);
}

}  // namespace throng
