#include "net/viewer_feed.h"

#include <algorithm>
#include <utility>

#include "net/framing.h"

namespace throng {
namespace {

constexpr std::size_t most_wires = 8;  // of a frame, however often viewers move

void add(std::string bytes, std::deque<ViewerFeed::Bytes>& outbox) {
  if (!bytes.empty()) outbox.push_back(std::make_shared<const std::string>(std::move(bytes)));
}

}  // namespace

ViewerFeed::ViewerFeed(History& history, const Subscription& subscription)
    : history_(history), watch_(subscription.watch) {
  if (subscription.delivery == Delivery::EveryFrame) {
    bookmark_.emplace(history, subscription);
  } else if (const auto current = history.newest()) {
    metrics_sent_ = subscription.earlier_metrics ? history.before_metrics() : current->stamp - 1;
  }
}

void ViewerFeed::fill(std::deque<Bytes>& outbox) {
  if (!bookmark_) return fill_with_newest(outbox);
  const std::shared_ptr<History::Entry> entry = bookmark_->next();
  if (!entry) return;
  add_layout(entry->frame, outbox);
  for (const MetricSample& sample : entry->frame.metrics)
    add(framed(encode_metrics(run(), sample, stream_message)), outbox);
  add_frame(*entry, outbox);
}

void ViewerFeed::fill_with_newest(std::deque<Bytes>& outbox) {
  if (!chosen_) {
    if (up_to_date()) return;
    chosen_ = layout_ ? history_.newest_after(frame_sent_) : history_.newest();
    add_layout(chosen_->frame, outbox);
  }
  while (outbox.empty()) {
    const auto samples = history_.metrics(metrics_sent_, chosen_->stamp);
    if (!samples) throw RunError("the viewer is too far behind to be sent all metrics");
    if (samples->empty()) return add_frame(*std::exchange(chosen_, nullptr), outbox);
    std::string bytes;
    for (const History::Sample& kept : *samples) {
      if (kept.run == run()) bytes += framed(encode_metrics(kept.run, kept.sample, stream_message));
    }
    metrics_sent_ = samples->back().stamp;
    add(std::move(bytes), outbox);
  }
}

void ViewerFeed::add_layout(const Frame& frame, std::deque<Bytes>& outbox) {
  if (frame.layout == layout_) return;
  add(framed(encode_layout(*frame.layout, layout_.get(), stream_message, bookmark_.has_value())), outbox);
  layout_ = frame.layout;
  storeys_.reset();
}

void ViewerFeed::add_frame(History::Entry& entry, std::deque<Bytes>& outbox) {
  add(framed(study_.news(entry.frame)), outbox);
  outbox.push_back(wire_of(entry));
  frame_sent_ = entry.stamp;
}

ViewerFeed::Bytes ViewerFeed::wire_of(History::Entry& entry) {
  const bool whole = watch_.focus.takes_all(entry.frame.agents->size());
  const Watch effect{entry.frame.overlays.empty() ? OverlaySet{} : watch_.overlays,
                     whole ? Focus{} : watch_.focus};
  const auto known = std::ranges::find(entry.wires, effect, &History::Wire::watch);
  if (known != entry.wires.end()) return known->bytes;

  Frame frame = entry.frame.with_only(effect.overlays);
  if (!whole) {
    if (!storeys_) storeys_.emplace(*layout_);
    frame = excerpt_of(frame, effect.focus, *storeys_);
  }
  if (entry.wires.size() == most_wires) entry.wires.erase(entry.wires.begin());
  entry.wires.push_back(
      {effect, std::make_shared<const std::string>(framed(encode_frame(frame, stream_message)))});
  return entry.wires.back().bytes;
}

bool ViewerFeed::up_to_date() const {
  if (bookmark_) return bookmark_->at_end();
  const auto newest = history_.newest();
  return !newest || newest->stamp == frame_sent_;
}

}  // namespace throng
