#pragma once

#include <map>
#include <span>

#include "analysis/reading.h"
#include "analysis/track_window.h"

namespace throng::analysis {

/// Method B: the speed from the time that someone takes through an area, and the density meanwhile.
class PassageTimer {
 public:
  PassageTimer(const AreaSetup& area, Rules rules);

  /// Of these rows of the window's frame.
  void read(const TrackWindow& window, std::span<const std::uint32_t> rows, std::vector<Passage>& ended);

 private:
  struct Visit {
    std::int64_t entering;
    std::int64_t last_seen;
    Vec2 start;
    std::optional<Segment> entrance;
    bool counts;
    Mean earlier;  // the densities before it
  };

  bool holds(Vec2 position) const;
  std::optional<Segment> edge_crossed(const Segment& step) const;
  Visit begin(const TrackWindow& window, std::uint32_t row) const;
  std::optional<double> length_of(const Visit& visit, const Segment& last_step);

  Polygon corners_;  // anticlockwise
  Box bounds_;
  Rules rules_;
  std::optional<double> length_;
  std::map<std::uint32_t, Visit> visits_;
  Mean densities_;
};

}  // namespace throng::analysis
