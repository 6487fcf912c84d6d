#pragma once

#include <vector>

#include "geometry/region.h"

namespace throng {

/// What loose segments enclose, as people draw rooms: in any order, with small gaps, overlaps and stubs.
struct Outlines {
  /// The outer boundary of each connected figure, the largest first.
  std::vector<Polygon> rings;

  /// The pieces that lie on none of them.
  std::vector<Segment> rest;

  /// The gaps of more than a millimetre that were closed.
  std::vector<Segment> gaps;

  /// Where a line ends without meeting another.
  std::vector<Vec2> loose_ends;
};

Outlines trace_outlines(const std::vector<Segment>& segments, double max_gap);

/// Lines that meet only at their ends, and of which none is there twice.
struct Mended {
  std::vector<Segment> lines;
  std::size_t gaps_closed = 0;
  std::size_t doubles_dropped = 0;

  /// From a loose end to the line that it just misses.
  std::vector<Segment> gaps_left;
};

/// Closes the gaps up to `tolerance`, and finds those up to `widest_gap`.
Mended mend_lines(const std::vector<Segment>& segments, double tolerance, double widest_gap);

/// Makes one of mended lines that go straight on, where no third of them or of the `others` ends.
std::vector<Segment> straightened(const std::vector<Segment>& lines, const std::vector<Segment>& others = {});

/// Without the corners at which it goes straight on.
Polygon straightened(const Polygon& polygon);

/// The stretch of `edge`, as shares of it, along which `line` runs within `tolerance`. Empty (min > max) if
/// none.
Range shared_stretch(const Segment& edge, const Segment& line, double tolerance);

}  // namespace throng
