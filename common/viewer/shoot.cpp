#include "viewer/shoot.h"

#include <fmt/core.h>

#include <filesystem>

#include "base/containers.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "viewer/motion.h"

namespace throng {
namespace {

// It is long because datagrams cannot be asked to wait.
constexpr std::size_t queue_bytes = 256 * limits::mebibyte;

// A log that is unfinished may only be cut short. One that is being written changes every second.
bool is_growing(const Recording& recording) {
  constexpr std::chrono::seconds patience{3};
  if (recording.format() != "mcap" || recording.complete()) return false;
  std::error_code gone;
  return std::filesystem::last_write_time(recording.name(), gone) > std::chrono::file_clock::now() - patience;
}

}  // namespace

Shoot::Shoot(const ShootOptions& options, View& view)
    : options_(options), view_(view), queue_(queue_bytes, FrameQueue::WhenFull::Wait) {
  if (options.from > options.to) throw InputError("--from is later than --to");
  if (!options.video.empty())
    recorders_.push_back(record_video(options.video, options.overwrite, options.speed));
  if (!options.image_folder.empty())
    recorders_.push_back(record_images(options.image_folder, options.overwrite));
}

Shoot::Shoot(const ShootOptions& options, std::unique_ptr<Source> source, View& view) : Shoot(options, view) {
  source_ = std::move(source);
  auto* recording = dynamic_cast<Recording*>(source_.get());
  if (recording) {
    if (!is_growing(*recording)) range_ = recording->range();
    recording->seek(to_stamp(options.from - 1));  // speeds may have to be worked out from the frame before
  }
  read_ahead(
      [this, recording, clock = StreamClock(), motion = Motion()](const std::stop_token& stop) mutable {
        std::optional<Frame> frame = source_->next(stop);
        while (!frame && recording && is_growing(*recording) && sleep_until(after(Clock::now(), 0.1), stop))
          frame = source_->next(stop);
        if (!frame) return std::optional<Stamped>();
        motion.add_to(*frame);
        const Stamp stamp = recording ? recording->stamp() : clock.stamp(*frame);
        return std::optional(Stamped{stamp, std::move(*frame)});
      });
}

Shoot::Shoot(const ShootOptions& options, Feed& feed, View& view) : Shoot(options, view) {
  range_ = feed.state().range.value_or(StampRange{});
  read_ahead(
      [&feed, last = range_->last, next = to_stamp(options.from)](const std::stop_token& stop) mutable {
        std::optional<Stamped> frame = next > last ? std::nullopt : feed.at(next, stop);
        if (frame) next = frame->stamp + 1;
        return frame;
      });
}

Shoot::~Shoot() {
  stop_reading();
}

void Shoot::read_ahead(Supply supply) {
  const StampRange wanted{to_stamp(options_.from), to_stamp(options_.to)};
  if (range_) range_ = {std::max(range_->first, wanted.first), std::min(range_->last, wanted.last)};
  if (!range_ && options_.to != infinity) range_ = wanted;
  reader_ = std::jthread([this, wanted, supply = std::move(supply)](const std::stop_token& stop) {
    try {
      for (Stamp stamp = -1; stamp < wanted.last;) {
        std::optional<Stamped> next = supply(stop);
        if (!next || next->stamp > wanted.last) break;
        stamp = next->stamp;
        if (stamp < wanted.first) continue;
        {
          const std::lock_guard lock(mutex_);
          stamps_.push_back(stamp);
        }
        if (!queue_.push(std::move(next->frame))) break;
      }
    } catch (const std::exception&) {
      error_ = std::current_exception();
    }
    queue_.close();
  });
}

void Shoot::stop_reading() {
  reader_.request_stop();
  queue_.close();
  if (reader_.joinable()) reader_.join();
}

std::optional<Shoot::Take> Shoot::advance(Clock::time_point deadline) {
  const std::optional<Frame> frame = done() ? std::nullopt : queue_.pop(deadline);
  if (!frame) return std::nullopt;
  {
    const std::lock_guard lock(mutex_);
    reached_ = take_front(stamps_).value();
  }
  tally_.count(*frame);
  view_.show(*frame);
  Take take{{reached_, *frame}, view_.picture(options_.size)};
  if (saving_.valid()) saving_.get();
  saving_ = std::async(std::launch::async, [this, take] {
    for (const auto& recorder : recorders_) recorder->save(take.frame.frame, take.picture);
  });
  return take;
}

std::optional<double> Shoot::share() const {
  const double of_frames = static_cast<double>(taken()) / static_cast<double>(options_.max_frames);
  if (!range_ || range_->last <= range_->first)
    return options_.max_frames == INT64_MAX ? std::nullopt : std::optional(of_frames);
  return std::clamp(to_seconds(reached_ - range_->first) / to_seconds(range_->last - range_->first),
                    of_frames, 1.0);
}

std::string Shoot::status() const {
  std::string text = source_ ? describe(*source_, tally_.missed()) + ", " : "";
  text += counted(tally_.frames(), "frame") + " recorded";
  return share() ? fmt::format("{}, {:.0f} %", text, 100 * *share()) : text;
}

std::string Shoot::finish() {
  const bool at_end = queue_.exhausted();
  stop_reading();
  if (saving_.valid()) saving_.get();
  if (const auto* recording = dynamic_cast<const Recording*>(source_.get())) {
    tell_problems(recording->problems());
    if (at_end && !recording->complete() && recording->state() == SourceState::Ended)
      tell(recording->name() + ": warning: the recording is incomplete, and does not grow");
  } else if (source_ && source_->malformed() > 0) {
    tell(fmt::format("warning: dropped {}", counted(source_->malformed(), "malformed message")));
  }
  std::vector<std::string> lines;
  if (tally_.missed() > 0)
    tell("warning: " + lines.emplace_back(counted(tally_.missed(), "frame") + " did not arrive"));
  for (const auto& recorder : recorders_) print_result(lines.emplace_back(recorder->finish()) + "\n");
  if (error_) std::rethrow_exception(error_);
  if (at_end && taken() == 0) throw InputError("there is no frame to record in that time");
  return join(lines, "; ");
}

}  // namespace throng
