#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "net/history.h"
#include "stream/storeys.h"
#include "stream/study_encoder.h"

namespace throng {

/// Chooses what one TCP viewer is sent next. It knows no socket.
class ViewerFeed {
 public:
  using Bytes = std::shared_ptr<const std::string>;

  ViewerFeed(History& history, const Subscription& subscription);

  /// Adds the next framed messages to `outbox`, if there are any yet. Throws if the viewer cannot be served
  /// as it asked.
  void fill(std::deque<Bytes>& outbox);

  /// Whether the viewer has been given the newest frame.
  bool up_to_date() const;

  OverlaySet overlays() const { return watch_.overlays; }
  void watch(const Watch& watch) { watch_ = watch; }

  /// That of the last frame given.
  std::uint64_t run() const { return layout_ ? layout_->run : 0; }

 private:
  void fill_with_newest(std::deque<Bytes>& outbox);
  void add_layout(const Frame& frame, std::deque<Bytes>& outbox);
  void add_frame(History::Entry& entry, std::deque<Bytes>& outbox);
  Bytes wire_of(History::Entry& entry);

  History& history_;
  Watch watch_;
  std::optional<History::Bookmark> bookmark_;  // if the viewer wants every frame
  std::shared_ptr<const Layout> layout_;
  std::optional<Storeys> storeys_;  // of that layout, once they are needed
  StudyEncoder study_{stream_message};
  Stamp frame_sent_ = -1;
  Stamp metrics_sent_ = -1;
  std::shared_ptr<History::Entry> chosen_;  // waits while the metrics before it go out
};

}  // namespace throng
