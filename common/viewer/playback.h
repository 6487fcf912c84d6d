#pragma once

#include <condition_variable>
#include <thread>

#include "base/clock.h"
#include "viewer/feed.h"

namespace throng {

/// The timeline's state: where it stands and how it moves. Frames are fetched on a thread of its own, so that
/// a window never waits for a file or the network.
class Playback {
 public:
  explicit Playback(Feed& feed);

  /// Moves on by the clock, and returns the frame to show if a new one has been fetched. Throws what the feed
  /// threw.
  std::optional<Stamped> advance();

  /// At the end of a stream that is over, playing starts again from its beginning.
  void play(bool playing);
  void step(int frames);
  void seek(Stamp stamp);

  /// Goes to the last frame, and stays at the last as more come.
  void go_live();

  /// Asks for the shown frame again, unless it has been asked for anything of late.
  void refresh();

  Stamp position() const { return position_; }
  bool playing() const { return playing_; }
  bool live() const { return live_; }

  /// As of the last `advance`.
  const Feed::State& state() const { return state_; }

  double speed = 1;
  bool loop = false;

 private:
  struct Request {
    std::optional<Stamp> stamp;
    int steps = 0;  ///< From there, or from the frame last fetched.
  };

  void move_on(StampRange range, double seconds);
  void request(Stamp stamp);
  void fetch(const std::stop_token& stop);
  std::optional<Stamped> serve(Request request, std::optional<Stamped> last, const std::stop_token& stop);
  std::optional<Stamped> before(const Stamped& frame, const std::stop_token& stop);

  Feed& feed_;
  Feed::State state_;
  Stamp position_ = 0;
  bool playing_ = true;
  bool live_;
  Clock::time_point last_advance_ = Clock::now();
  Clock::time_point last_request_ = Clock::now();
  std::optional<Stamp> asked_;
  std::optional<Stamp> shown_;

  std::mutex mutex_;
  std::condition_variable_any requested_;
  Request request_;
  bool fetching_ = false;
  std::optional<Stamped> fetched_;
  std::exception_ptr error_;
  std::jthread fetcher_;
};

}  // namespace throng
