#include "viewer/playback.h"

#include <algorithm>
#include <utility>

namespace throng {
namespace {

bool is_same(const Stamped& found, const Stamped& last) {
  const auto& excerpt = last.frame.excerpt;
  return found.stamp == last.stamp &&
         (!excerpt || (found.frame.excerpt && !found.frame.lacks(excerpt->focus)));
}

}  // namespace

Playback::Playback(Feed& feed)
    : feed_(feed),
      state_(feed.state()),
      live_(state_.live),
      fetcher_([this](const std::stop_token& stop) { fetch(stop); }) {}

std::optional<Stamped> Playback::advance() {
  state_ = feed_.state();
  const Clock::time_point now = Clock::now();
  const double seconds = Seconds(now - std::exchange(last_advance_, now)).count();
  std::unique_lock lock(mutex_);
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  std::optional<Stamped> frame = std::exchange(fetched_, std::nullopt);
  const bool idle = !fetching_ && !request_.stamp && request_.steps == 0;
  lock.unlock();

  if (frame) shown_ = frame->stamp;
  if (!playing_ && idle && shown_) asked_ = position_ = *shown_;
  if (!state_.range || (!playing_ && shown_)) return frame;
  if (playing_) move_on(*state_.range, shown_ ? seconds : 0);
  // The frame that is shown is the first one from what was asked for, so it also answers all up to its stamp.
  const bool answered =
      asked_ && (position_ == *asked_ || (idle && position_ > *asked_ && position_ <= shown_));
  if (!answered || (idle && !shown_)) request(position_);
  return frame;
}

void Playback::move_on(StampRange range, double seconds) {
  const Stamp reached = std::max(position_, range.first) + to_stamp(speed * seconds);
  const bool was_at_end = position_ >= range.last && shown_ >= range.last;
  position_ = live_ ? range.last : std::min(reached, range.last);
  if (live_ || !was_at_end) return;
  if (loop) {
    position_ = range.first;
  } else if (state_.live && state_.growing) {
    live_ = true;
  } else if (!state_.growing) {
    playing_ = false;
  }
}

void Playback::play(bool playing) {
  playing_ = playing;
  live_ = false;
  if (playing && state_.range && !state_.growing && position_ >= state_.range->last)
    seek(state_.range->first);
}

void Playback::step(int frames) {
  play(false);
  const std::lock_guard lock(mutex_);
  request_.steps += frames;
  requested_.notify_one();
}

void Playback::seek(Stamp stamp) {
  state_ = feed_.state();
  live_ = false;
  request(position_ = state_.range ? std::clamp(stamp, state_.range->first, state_.range->last) : stamp);
}

void Playback::go_live() {
  if (state_.range) seek(INT64_MAX);
  playing_ = live_ = state_.live || state_.growing;
}

void Playback::refresh() {
  constexpr double patience = 0.25;  // s
  if (!shown_ || seconds_since(last_request_) < patience) return;
  last_request_ = Clock::now();
  const std::lock_guard lock(mutex_);
  if (fetching_ || fetched_ || request_.stamp || request_.steps != 0) return;
  request_ = {shown_};
  requested_.notify_one();
}

void Playback::request(Stamp stamp) {
  asked_ = stamp;
  last_request_ = Clock::now();
  const std::lock_guard lock(mutex_);
  request_ = {stamp};
  requested_.notify_one();
}

void Playback::fetch(const std::stop_token& stop) {
  std::optional<Stamped> last;
  std::unique_lock lock(mutex_);
  while (!stop.stop_requested()) {
    fetching_ =
        requested_.wait_for(lock, stop, Seconds(1), [this] { return request_.stamp || request_.steps != 0; });
    const Request request = std::exchange(request_, {});
    lock.unlock();
    std::optional<Stamped> found;
    std::exception_ptr error;
    try {
      if (!request.stamp && request.steps == 0) feed_.rest();
      found = serve(request, last, stop);
    } catch (const std::exception&) {
      error = std::current_exception();
    }
    // A seek decodes the layout afresh, and a view would rebuild its scenery for it.
    if (found && last && found->frame.layout != last->frame.layout &&
        *found->frame.layout == *last->frame.layout)
      found->frame.layout = last->frame.layout;
    lock.lock();
    if (found && (!last || !is_same(*found, *last))) fetched_ = last = std::move(found);
    if (error) error_ = error;
    fetching_ = false;
  }
}

std::optional<Stamped> Playback::serve(Request request, std::optional<Stamped> last,
                                       const std::stop_token& stop) {
  const auto go_to = [&](std::optional<Stamped> found) {
    if (found) last = std::move(found);
  };
  if (request.stamp) go_to(feed_.at(*request.stamp, stop));
  for (; last && request.steps > 0; --request.steps) go_to(feed_.at(last->stamp + 1, stop));
  for (; last && request.steps < 0; ++request.steps) go_to(before(*last, stop));
  return last;
}

// Frames may be missing, so it goes back ever further until it finds one, and then on from there.
std::optional<Stamped> Playback::before(const Stamped& frame, const std::stop_token& stop) {
  const Stamp first = feed_.state().range.value_or(StampRange{}).first;
  const Stamp period = std::max<Stamp>(to_stamp(1 / frame.frame.layout->fps), 2);
  for (Stamp back = period + period / 2; !stop.stop_requested(); back *= 2) {
    std::optional<Stamped> found = feed_.at(std::max(first, frame.stamp - back), stop);
    while (found && found->stamp < frame.stamp) {
      std::optional<Stamped> next = feed_.at(found->stamp + 1, stop);
      if (!next || next->stamp >= frame.stamp) return found;
      found = std::move(next);
    }
    if (frame.stamp - back <= first) break;
  }
  return std::nullopt;
}

}  // namespace throng
