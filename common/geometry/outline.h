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

/// The stretch of `edge`, as shares of it, along which `line` runs within `tolerance`. Empty (min > max) if
/// none.
Range shared_stretch(const Segment& edge, const Segment& line, double tolerance);

}  // namespace throng
