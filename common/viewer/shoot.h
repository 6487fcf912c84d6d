#pragma once

#include <QSize>
#include <future>
#include <thread>

#include "stream/frame_queue.h"
#include "stream/frame_tally.h"
#include "viewer/feed.h"
#include "viewer/recorders.h"
#include "viewer/view.h"

namespace throng {

struct ShootOptions {
  static constexpr Range speeds{0.01, 1000};

  std::string image_folder;
  std::string video;
  bool overwrite = false;
  QSize size{1280, 720};
  double from = 0;  ///< s on the stream's clock
  double to = infinity;
  double speed = 1;
  std::int64_t max_frames = INT64_MAX;

  bool records() const { return !image_folder.empty() || !video.empty(); }
};

/// Records a view of every frame in a range of time. It goes by the frames alone, so a slow machine gets the
/// same result. Reading, drawing and encoding overlap.
class Shoot {
 public:
  /// From the source's start, or from where it is now.
  Shoot(const ShootOptions& options, std::unique_ptr<Source> source, View& view);

  /// Of what the feed holds now.
  Shoot(const ShootOptions& options, Feed& feed, View& view);
  ~Shoot();

  struct Take {
    Stamped frame;
    QImage picture;
  };

  /// Records the next frame, if there is one by the deadline.
  std::optional<Take> advance(Clock::time_point deadline);

  bool done() const { return taken() >= options_.max_frames || queue_.exhausted(); }
  std::int64_t taken() const { return static_cast<std::int64_t>(tally_.frames()); }

  /// From 0 to 1, if the end is known.
  std::optional<double> share() const;
  std::string status() const;

  /// Keeps what has been recorded, and prints and returns what that is. Throws what reading threw.
  std::string finish();

 private:
  using Supply = std::function<std::optional<Stamped>(const std::stop_token&)>;

  Shoot(const ShootOptions& options, View& view);
  void read_ahead(Supply supply);
  void stop_reading();

  ShootOptions options_;
  View& view_;
  std::unique_ptr<Source> source_;
  std::optional<StampRange> range_;
  Stamp reached_ = 0;
  FrameTally tally_;

  std::vector<std::unique_ptr<Recorder>> recorders_;
  std::future<void> saving_;

  FrameQueue queue_;
  std::mutex mutex_;
  std::deque<Stamp> stamps_;  // of the frames in the queue
  std::exception_ptr error_;
  std::jthread reader_;
};

}  // namespace throng
