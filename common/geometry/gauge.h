#pragma once

#include <string>

#include "geometry/region.h"

namespace throng {

/// A measurement line, or a measurement area.
struct Gauge {
  static constexpr std::size_t max_corners = 40;

  std::string name;
  Polygon corners;                     ///< Two make a line.
  std::uint32_t surface = no_surface;  ///< It measures on all of that surface's storey.
  double cut_off = infinity;           ///< m; how far a Voronoi cell reaches from its person
  Range period{0, infinity};           ///< s; what its totals are taken over

  bool is_line() const { return corners.size() == 2; }
  Segment line() const { return {corners[0], corners[1]}; }

  /// Such as "the line 'gate'", for messages.
  std::string description() const;

  /// Its middle and some points towards its corners, for finding what it lies on.
  std::vector<Vec2> probes() const;

  /// What makes it no line or area is an InputError.
  void check() const;

  bool operator==(const Gauge&) const = default;
};

}  // namespace throng
