#include <fmt/core.h>

#include <thread>

#include "base/program.h"
#include "base/text.h"
#include "stream/frame_tally.h"
#include "viewer/motion.h"
#include "viewer/remote.h"
#include "viewer/spool.h"

namespace throng {
namespace {

constexpr double lull_seconds = 0.6;  // without a frame, after which the server counts as paused

/// Reads frames from a server's history, over a connection of its own.
class ServerHistory {
 public:
  explicit ServerHistory(SubscribeOptions options) : options_(std::move(options)) {}

  /// The first from that time on, if the server still has this run.
  std::optional<Frame> at(std::uint64_t run, Stamp time, const std::stop_token& stop) {
    if (!source_ || run != options_.run || time <= last_ || time > last_ + within_reach_) {
      options_.run = run;
      options_.from_time = to_seconds(time);
      source_ = subscribe_tcp(options_);
    }
    try {
      for (auto frame = source_->next(stop); frame && frame->layout->run == run;
           frame = source_->next(stop)) {
        last_ = to_stamp(frame->time);
        within_reach_ = to_stamp(frames_to_read_on / frame->layout->fps);
        if (last_ >= time) return frame;
      }
    } catch (const RunError&) {
      // The server has gone, which the feed's own connection reports.
    }
    close();
    return std::nullopt;
  }

  Focus focus() const { return options_.watch ? options_.watch().focus : Focus{}; }

  /// The server keeps every frame for as long as this is connected.
  void close() { source_.reset(); }

 private:
  static constexpr double frames_to_read_on = 20;

  SubscribeOptions options_;
  std::unique_ptr<Source> source_;
  Stamp last_ = 0;
  Stamp within_reach_ = 0;
};

class LiveFeed : public Feed {
 public:
  LiveFeed(std::unique_ptr<Source> source, MetricStore& metrics, const Remote* remote,
           std::optional<ServerHistory> history)
      : source_(std::move(source)),
        remote_(remote),
        history_(std::move(history)),
        reader_([this, &metrics](const std::stop_token& stop) { read(metrics, stop); }) {}

  State state() const override {
    std::optional<StampRange> range = spool_.range();
    const std::lock_guard lock(state_mutex_);
    if (range) range->first = std::min(range->first, servers_first().value_or(INT64_MAX));
    const bool live = source_->live();
    const SourceState source = source_->state();
    return {live ? source : SourceState::Connected,         live,
            !finished_ && source != SourceState::Ended,     range,
            describe(*source_, live ? tally_.missed() : 0), error_};
  }

  std::optional<Stamped> at(Stamp stamp, const std::stop_token& stop) override {
    const std::lock_guard reading(reading_mutex_);
    std::optional<Stamped> kept = spool_.at(stamp, stop);
    std::unique_lock lock(state_mutex_);
    const std::optional<Stamp> first = servers_first();
    const bool streaming = seconds_since(last_arrival_) < lull_seconds;
    lock.unlock();
    if (!kept || !first) return kept;
    const Stamp start = kept->run_start();
    const bool newest =
        streaming && kept->stamp + to_stamp(2 / kept->frame.layout->fps) >= spool_.range().value().last;

    // The server is asked if a frame belongs between the stamp and the one that was kept, or if that one
    // shows another part of a huge crowd and no newer one will mend that.
    stamp = std::max({stamp, *first, start});
    const Stamp earlier =
        start + to_stamp(static_cast<double>(kept->frame.index - 1) / kept->frame.layout->fps);
    const bool missed = kept->frame.index > 0 && earlier >= stamp;
    const bool outdated = !newest && stamp <= kept->stamp && kept->frame.lacks(history_->focus());
    if (!missed && !outdated) {
      if (newest) history_->close();
      return kept;
    }
    std::optional<Frame> fetched = history_->at(kept->frame.layout->run, stamp - start, stop);
    if (!fetched || fetched->index > kept->frame.index - (outdated ? 0 : 1)) return kept;
    return Stamped{start + to_stamp(fetched->time), std::move(*fetched)};
  }

  void rest() override {
    const std::lock_guard reading(reading_mutex_);
    if (history_) history_->close();
  }

 private:
  std::optional<Stamp> servers_first() const {
    const std::optional<RunStatus> status = remote_ ? remote_->status() : std::nullopt;
    if (!status) return std::nullopt;
    // Who remembers the start of this run may remember earlier ones too.
    return status->remembered_from > 0 ? run_start_ + to_stamp(status->remembered_from) : 0;
  }

  void read(MetricStore& metrics, const std::stop_token& stop) {
    StreamClock clock;
    Motion motion;
    std::string error;
    try {
      while (std::optional<Frame> frame = source_->next(stop)) {
        const Stamp stamp = clock.stamp(*frame);
        motion.add_to(*frame);
        metrics.add(stamp, *frame);
        {
          const std::lock_guard lock(state_mutex_);
          tally_.count(*frame);
          run_start_ = clock.at(0);
          last_arrival_ = Clock::now();
        }
        spool_.add({stamp, std::move(*frame)});
      }
    } catch (const std::exception& thrown) {
      error = thrown.what();
    }
    const std::lock_guard lock(state_mutex_);
    error_ = error;
    finished_ = true;
  }

  std::unique_ptr<Source> source_;
  const Remote* remote_;
  Spool spool_{{}};

  std::mutex reading_mutex_;
  std::optional<ServerHistory> history_;

  mutable std::mutex state_mutex_;
  FrameTally tally_;
  Stamp run_start_ = 0;
  Clock::time_point last_arrival_;
  std::string error_;
  bool finished_ = false;

  std::jthread reader_;
};

}  // namespace

std::unique_ptr<Feed> open_live_feed(const LiveInput& input, const std::function<Watch()>& watch,
                                     const Remote* remote, MetricStore& metrics) {
  metrics.limit_each_key(100'000);  // so that watching for a week takes no more memory than for three hours
  std::optional<ServerHistory> history;
  if (remote) {
    history.emplace(SubscribeOptions{.server = *input.server,
                                     .every_frame = true,
                                     .reconnect_for = 0,
                                     .connect_for = 1,
                                     .token = input.token,
                                     .watch = watch});
  }
  return std::make_unique<LiveFeed>(input.open({.stay = true, .earlier_metrics = true, .watch = watch}),
                                    metrics, remote, std::move(history));
}

std::unique_ptr<Feed> spool_recording(std::unique_ptr<Recording> recording, MetricStore& metrics) {
  return std::make_unique<LiveFeed>(std::move(recording), metrics, nullptr, std::nullopt);
}

std::string describe(const Source& source, std::uint64_t dropped) {
  constexpr std::array doing = {"Waiting for ", "Connected to ", "Reconnecting to ", "Ended: "};
  std::string text = source.live() ? doing[static_cast<std::size_t>(source.state())] : "";
  text += source.name();
  if (dropped > 0) text += fmt::format(", {} dropped", counted(dropped, "frame"));
  if (const auto malformed = source.malformed()) text += ", " + counted(malformed, "malformed message");
  return text;
}

}  // namespace throng
