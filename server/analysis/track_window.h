#pragma once

#include <deque>

#include "analysis/setup.h"
#include "stream/frame.h"

namespace throng {
class State;
}

namespace throng::analysis {

/// The frame that is being measured, with those round it that speeds need. A track is its person's rows, so a
/// short gap in it is stepped over.
class TrackWindow {
 public:
  struct Point {
    std::int64_t frame;
    Vec2 position;
    const Agents* agents;  ///< Of that frame, with the person in `row`.
    std::size_t row;
  };

  /// The frames that someone may be missing for: about a second's.
  static std::size_t longest_gap(double fps);

  /// It holds fewer frames if nobody can go missing from one.
  TrackWindow(const SpeedRule& rule, Rules rules, double fps, bool with_gaps);

  void push(const Frame& frame) { frames_.push_back({frame.index, frame.agents}); }

  /// Whether there is a frame to measure: one that all later ones have come for, or at the end any.
  bool ready(bool at_end) const { return frames_.size() > centre_ + (at_end ? 0 : reach_); }

  /// These two go before and after the measuring of each frame.
  void open();
  void close();

  std::int64_t frame() const { return frames_[centre_].index; }
  std::int64_t earliest_frame() const { return frames_.front().index; }
  double fps() const { return fps_; }
  const Agents& agents() const { return *frames_[centre_].agents; }

  /// Where the person of a row was seen last.
  const std::optional<Point>& before(std::size_t row) const { return before_[row]; }

  /// Where they are seen next.
  std::optional<Point> after(std::size_t row) const;

  double speed(std::size_t row) const;

  void keep(const State& state);

 private:
  struct Shot {
    std::int64_t index = 0;
    std::shared_ptr<const Agents> agents;
  };

  struct Walk {
    Point end;
    int rows;
  };

  Walk follow(std::size_t row, int direction, int rows) const;

  SpeedRule rule_;
  double speed_of_a_glimpse_;
  double fps_;
  std::size_t reach_;
  std::deque<Shot> frames_;
  std::size_t centre_ = 0;
  std::vector<std::optional<Point>> before_;
  mutable std::vector<std::optional<double>> speeds_;
};

}  // namespace throng::analysis
