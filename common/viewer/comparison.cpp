#include "viewer/comparison.h"

#include <algorithm>
#include <utility>

#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "base/text_file.h"
#include "viewer/motion.h"

namespace throng {
namespace {

/// Follows one recording to any time.
class Pane {
 public:
  Pane(std::unique_ptr<Recording> recording, std::string title)
      : recording_(std::move(recording)), title_(std::move(title)) {
    tell_problems(recording_->problems());
    const std::optional<StampRange> known = recording_->range();
    read();
    if (!upcoming_) throw_at(recording_->name(), 0, "it has no frames");
    fps_ = upcoming_->frame.layout->fps;
    range_ = known.value_or(StampRange{upcoming_->stamp, upcoming_->stamp});
    while (!known && recording_->next({})) range_.last = recording_->stamp();
    go_to(range_.first);
  }

  const Recording& recording() const { return *recording_; }
  StampRange range() const { return range_; }
  double fps() const { return fps_; }

  /// The last one up to that stamp, or else the first.
  const Frame& at(Stamp stamp) {
    stamp = std::clamp(stamp, range_.first, range_.last);
    if (stamp < asked_ || stamp > asked_ + to_stamp(1 + 2 / fps_)) go_to(stamp);
    asked_ = stamp;
    constexpr Stamp rounding = 10;
    for (; upcoming_ && upcoming_->stamp <= stamp + rounding; read()) shown_ = std::move(upcoming_->frame);
    return shown_;
  }

 private:
  // From a little earlier, since speeds may have to be worked out from the frame before.
  void go_to(Stamp stamp) {
    recording_->seek(std::max<Stamp>(0, stamp - to_stamp(2.5 / fps_)));
    read();
    if (upcoming_) shown_ = upcoming_->frame;
    asked_ = stamp;
  }

  void read() {
    upcoming_.reset();
    std::optional<Frame> frame = recording_->next({});
    if (!frame) return;
    if (!own_layout_ || (frame->layout != own_layout_ && *frame->layout != *own_layout_)) {
      Layout titled = *frame->layout;
      const std::string& model = titled.provenance.model;
      titled.name = model.empty() || title_.find(model) != std::string::npos ? title_ : title_ + ": " + model;
      titled_ = std::make_shared<const Layout>(std::move(titled));
    }
    own_layout_ = std::exchange(frame->layout, titled_);
    motion_.add_to(*frame);
    upcoming_ = {recording_->stamp(), std::move(*frame)};
  }

  std::unique_ptr<Recording> recording_;
  std::string title_;
  StampRange range_;
  double fps_ = 1;
  Stamp asked_ = 0;
  Frame shown_;
  std::optional<Stamped> upcoming_;
  Motion motion_;
  std::shared_ptr<const Layout> own_layout_;
  std::shared_ptr<const Layout> titled_;
};

using Recordings = std::vector<std::unique_ptr<Recording>>;

// Vadere calls all its files postvis.traj, so equal names are told apart by their paths.
std::vector<std::string> titles_of(const Recordings& recordings) {
  std::vector<std::string> titles;
  for (const auto& one : recordings) {
    const auto is_namesake = [&](const auto& other) {
      return stem_of(other->name()) == stem_of(one->name());
    };
    titles.push_back(
        as_utf8(std::ranges::count_if(recordings, is_namesake) > 1 ? one->name() : stem_of(one->name())));
  }
  return titles;
}

class Comparison : public Recording {
 public:
  Comparison(Recordings recordings, const std::vector<std::string>& titles) : Recording(join(titles, ", ")) {
    for (std::size_t i = 0; i < recordings.size(); ++i)
      panes_.emplace_back(std::move(recordings[i]), titles[i]);
    Layout layout = *panes_.front().at(0).layout;
    layout.name = name();
    range_ = panes_.front().range();
    for (const Pane& pane : panes_) {
      layout.fps = std::max(layout.fps, pane.fps());
      range_ = {std::min(range_.first, pane.range().first), std::max(range_.last, pane.range().last)};
    }
    layout_ = std::make_shared<const Layout>(std::move(layout));
    next_ = first_from(range_.first);
    range_ = {stamp_of(next_), stamp_of(first_from(range_.last))};
  }

  std::optional<Frame> next(const std::stop_token& stop) override {
    if (stamp_of(next_) > range_.last) set_state(SourceState::Ended);
    if (stamp_of(next_) > range_.last || stop.stop_requested()) return std::nullopt;
    stamp_ = stamp_of(next_);
    Frame frame{layout_, next_++, to_seconds(stamp_)};
    for (Pane& pane : panes_) frame.compared.push_back(pane.at(stamp_));
    frame.agents = frame.compared.front().agents;
    return frame;
  }

  void seek(Stamp stamp) override {
    next_ = first_from(std::clamp(stamp, range_.first, range_.last + 1));
    set_state(SourceState::Connected);
  }

  std::string_view format() const override { return "comparison"; }
  Stamp stamp() const override { return stamp_; }
  std::optional<StampRange> range() override { return range_; }

  bool complete() const override {
    return std::ranges::all_of(panes_, [](const Pane& pane) { return pane.recording().complete(); });
  }

 private:
  Stamp stamp_of(std::int64_t index) const { return to_stamp(static_cast<double>(index) / layout_->fps); }

  std::int64_t first_from(Stamp stamp) const {
    const std::int64_t nearest = std::llround(to_seconds(stamp) * layout_->fps);
    return stamp_of(nearest) < stamp ? nearest + 1 : nearest;
  }

  std::vector<Pane> panes_;
  std::shared_ptr<const Layout> layout_;
  StampRange range_;
  std::int64_t next_ = 0;
  Stamp stamp_ = 0;
};

}  // namespace

std::unique_ptr<Recording> compare(Recordings recordings) {
  const std::vector<std::string> titles = titles_of(recordings);
  return std::make_unique<Comparison>(std::move(recordings), titles);
}

}  // namespace throng
