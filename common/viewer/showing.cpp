#include "viewer/showing.h"

#include <utility>

namespace throng {

std::unique_ptr<Showing::Opened> Showing::connect(const Origin& origin) {
  auto opened = std::make_unique<Opened>();
  if (origin.live.server) opened->remote = std::make_unique<Remote>(*origin.live.server, origin.live.token);
  return opened;
}

void Showing::note_wishes() {
  const std::lock_guard lock(watch_mutex_);
  watch_ = {look_.overlays(), look_.shows("everybody") || shoot_ ? Focus{} : view_.focus()};
}

std::function<Watch()> Showing::wishes(bool recording) {
  note_wishes();
  return [this, recording] {
    const std::lock_guard lock(watch_mutex_);
    return recording ? Watch{watch_.overlays} : watch_;
  };
}

void Showing::open(const Origin& origin) {
  if (shoot_) throw InputError("a recording is under way; end it first");
  const bool same_port =
      origin.live.udp && origin_.live.udp && origin.live.udp->port == origin_.live.udp->port;
  if (same_port) opened_ = std::make_unique<Opened>();
  std::unique_ptr<Opened> opened = connect(origin);
  opened->feed = origin.file.empty()
                     ? open_live_feed(origin.live, wishes(false), opened->remote.get(), opened->metrics)
                     : open_file_feed(origin.open_file(), opened->metrics);
  opened->playback = std::make_unique<Playback>(*opened->feed);
  opened_ = std::move(opened);
  origin_ = origin;
  shown_.reset();
}

void Showing::open_to_record(const ViewerOptions& options) {
  origin_ = options.origin;
  opened_ = connect(origin_);
  shoot_ = std::make_unique<Shoot>(options.shoot, options.open_source(wishes(true)), view_);
}

void Showing::record(const ShootOptions& options) {
  if (!playback() || !shown_) throw InputError("there is nothing to record");
  // Or it would skip all the time that the recording takes.
  if (!opened_->playback->live()) opened_->playback->play(false);
  shoot_ = std::make_unique<Shoot>(options, *opened_->feed, view_);
  note_wishes();
}

std::string Showing::end_recording() {
  std::unique_ptr<Shoot> ended = std::move(shoot_);
  abandon_recording();
  std::string written = ended->finish();
  ended.reset();  // frees a UDP port
  if (!opened_->feed) open(Origin(origin_));
  return written;
}

void Showing::abandon_recording() {
  shoot_.reset();
  recorded_ = {};
  if (shown_) view_.show(shown_->frame);
}

bool Showing::advance() {
  note_wishes();
  if (shoot_) {
    std::optional<Shoot::Take> take = shoot_->advance({});
    if (!take) return false;
    recorded_ = take->picture;
    if (opened_->feed) return true;
    opened_->metrics.add(take->frame.stamp, take->frame.frame);
    shown_ = std::move(take->frame);
    return true;
  }
  std::optional<Stamped> frame = opened_->playback ? opened_->playback->advance() : std::nullopt;
  if (!frame && opened_->playback && shown_ && shown_->frame.lacks(watch_.focus))
    opened_->playback->refresh();
  if (!frame) return false;
  shown_ = std::move(frame);
  view_.show(shown_->frame);
  return true;
}

}  // namespace throng
