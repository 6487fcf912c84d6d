#pragma once

#include <optional>

#include "viewer/frame_recorder.h"
#include "viewer/playback.h"
#include "viewer/view.h"
#include "viewer/viewer_options.h"

namespace throng {

/// Joins a source to a view and, if asked, to a recording of it. It works the same with a window and without.
class Showing {
 public:
  Showing(const ViewerOptions& options, View& view, const std::stop_token& stop);

  /// Shows the next frame, if one is due by the deadline.
  bool advance(Clock::time_point deadline = {});

  /// The frames that were asked for have been shown, or a stop was requested.
  bool done() const;

  /// Waits for the last picture, and says what was recorded and what was lost.
  void finish();

  const Playback& playback() const { return playback_; }
  const std::string& name() const { return name_; }

  /// Such as "Connected to 127.0.0.1:2222, 3 frames skipped".
  std::string status() const;

 private:
  static Playback::Mode mode_for(const ViewerOptions& options);

  const ViewerOptions& options_;
  View& view_;
  std::stop_token stop_;
  Playback playback_;
  std::optional<FrameRecorder> recorder_;
  std::string name_;
};

}  // namespace throng
