#pragma once

#include <optional>
#include <vector>

#include "base/number.h"
#include "stream/stream_clock.h"

namespace throng {

/// The values of one metric over time. A chart asks for the extremes under each column of pixels, so it shows
/// every peak at a cost that hardly depends on the number of points.
class Series {
 public:
  struct Point {
    Stamp stamp;
    double value;
  };

  /// One that is no later than the last is ignored.
  void add(Point point);

  const std::vector<Point>& points() const { return points_; }

  /// The last one up to the stamp.
  std::optional<Point> at(Stamp stamp) const;

  /// Of the points after `from` and up to `to`, if there are any.
  std::optional<Range> extremes(Stamp from, Stamp to) const;

  /// Keeps at most half of the points: the lowest and the highest of each short stretch of time.
  void thin();

 private:
  static constexpr std::size_t block = 32;

  std::size_t count_up_to(Stamp stamp) const;

  std::vector<Point> points_;
  std::vector<Range> blocks_;  // the extremes of each `block` points
};

}  // namespace throng
