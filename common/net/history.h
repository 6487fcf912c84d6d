#pragma once

#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "net/metric_history.h"
#include "recording/log_reader.h"
#include "recording/log_writer.h"
#include "stream/handshake.h"

namespace throng {

/// What a server remembers for its viewers: a ring of the latest frames and of the latest metrics, and behind
/// the ring a log. That is the run's own log if it has one. Otherwise it is a temporary one, which gets only
/// the frames that leave the ring while a recording viewer has yet to read them. It never takes more than
/// half of the room on its disk, which the run's results may need.
///
/// One thread adds frames and another reads.
class History {
 public:
  /// A frame as it is sent.
  struct Wire {
    Watch watch;
    std::shared_ptr<const std::string> bytes;
  };

  struct Entry {
    Stamp stamp;
    Frame frame;
    std::size_t bytes = 0;  ///< Without what it shares with the frame before.

    /// The reading thread's, to encode a frame once for all viewers who ask for the same.
    std::vector<Wire> wires;
  };

  /// A place in the history from which a viewer will read every frame. Nothing after it is forgotten.
  class Bookmark {
   public:
    Bookmark(History& history, const Subscription& subscription);
    Bookmark(const Bookmark&) = delete;
    Bookmark& operator=(const Bookmark&) = delete;
    ~Bookmark();

    /// Null if the frame has not come yet, or not yet reached the log. A log that cannot be used is an
    /// exception.
    std::shared_ptr<Entry> next();

    bool at_end() const;

   private:
    std::shared_ptr<Entry> next_from_log(Stamp wanted);

    History& history_;
    std::unique_ptr<LogReader> log_;
  };

  /// `log_path` is that of a log that gets the same frames, or empty. `clock` is that log's so far.
  History(std::size_t ring_bytes, std::string log_path, StreamClock clock = {});

  void add(const Frame& frame);

  /// Null before the first frame.
  std::shared_ptr<Entry> newest() const;

  /// The same, unless the run before the current one ended after that stamp: then its last frame.
  std::shared_ptr<Entry> newest_after(Stamp stamp) const;

  /// The earliest time of the current run at which a bookmark can start.
  double remembered_from() const;

  /// What to give `metrics` as `after`, to get all that is remembered of the current run.
  Stamp before_metrics() const;

  using Sample = MetricHistory::Sample;

  /// As MetricHistory::between.
  std::optional<std::vector<Sample>> metrics(Stamp after, Stamp last) const;

 private:
  struct Mark {
    Stamp next;
    std::string loss;  // why a frame that it needs is gone, if one is
  };

  Stamp stamp_of(const Frame& frame);
  void spill(const Entry& entry);
  void give_up_spill(const std::string& cause);

  const std::size_t ring_bytes_;
  const std::string log_path_;

  mutable std::mutex mutex_;
  StreamClock clock_;
  std::deque<std::shared_ptr<Entry>> ring_;
  std::shared_ptr<Entry> end_of_last_run_;
  std::deque<std::pair<std::uint64_t, Stamp>> run_starts_;
  std::size_t bytes_ = 0;
  Stamp left_ring_;  // the latest that did
  MetricHistory metrics_;
  std::map<const Bookmark*, Mark> bookmarks_;
  std::optional<File> temporary_log_;

  std::unique_ptr<LogWriter> spill_;  // the adding thread's own
};

}  // namespace throng
