#pragma once

#include "viewer/playback.h"
#include "viewer/remote.h"
#include "viewer/viewer_options.h"

namespace throng {

/// All that a window shows, without any widget: it joins a source to a view, through a timeline or, while it
/// records, frame by frame.
class Showing {
 public:
  Showing(View& view, const Look& look) : view_(view), look_(look) {}

  /// One that cannot be opened is an InputError, and the old one stays, unless it had the same UDP port.
  void open(const Origin& origin);

  /// Records straight from the options' source, which is opened for watching afterwards.
  void open_to_record(const ViewerOptions& options);

  /// Records from what is open.
  void record(const ShootOptions& options);

  /// Returns what was written.
  std::string end_recording();

  /// After an error.
  void abandon_recording();

  /// True if there is a new frame.
  bool advance();

  const Origin& origin() const { return origin_; }
  const std::optional<Stamped>& shown() const { return shown_; }
  const MetricStore& metrics() const { return opened_->metrics; }

  /// The stamp at which the run of the shown frame began.
  Stamp run_start() const { return shown_ ? shown_->run_start() : 0; }

  // Each may be null. There is no playback while there is a shoot.
  Playback* playback() const { return shoot_ ? nullptr : opened_->playback.get(); }
  Remote* remote() const { return opened_->remote.get(); }
  const Shoot* shoot() const { return shoot_.get(); }

  /// While recording, the last picture.
  const QImage& recorded() const { return recorded_; }

 private:
  struct Opened {
    MetricStore metrics;
    std::unique_ptr<Remote> remote;
    std::unique_ptr<Feed> feed;
    std::unique_ptr<Playback> playback;
  };

  static std::unique_ptr<Opened> connect(const Origin& origin);
  /// For the threads that read from a server. A recording takes everybody.
  std::function<Watch()> wishes(bool recording);
  void note_wishes();

  View& view_;
  const Look& look_;
  std::mutex watch_mutex_;
  Watch watch_;
  Origin origin_;
  std::unique_ptr<Opened> opened_ = std::make_unique<Opened>();
  std::unique_ptr<Shoot> shoot_;
  std::optional<Stamped> shown_;
  QImage recorded_;
};

}  // namespace throng
