#pragma once

#include <algorithm>
#include <optional>

#include "geometry/box.h"
#include "geometry/vec.h"

namespace throng {

struct Segment {
  Vec2 from;
  Vec2 to;

  Vec2 span() const { return to - from; }
  Vec2 middle() const { return 0.5 * (from + to); }

  Box bounds() const {
    Box box{from, from};
    box.add(to);
    return box;
  }

  bool operator==(const Segment&) const = default;
};

inline Vec2 closest_point(const Segment& segment, Vec2 point) {
  const Vec2 span = segment.span();
  const double along = dot(point - segment.from, span);
  if (along <= 0) return segment.from;
  if (along >= length_squared(span)) return segment.to;
  return segment.from + (along / length_squared(span)) * span;
}

inline double distance(const Segment& segment, Vec2 point) {
  return distance(closest_point(segment, point), point);
}

/// Whether it meets the ray from the point towards +x. Only its lower end counts, so that a ring is met an
/// odd number of times exactly from inside.
inline bool passes_right_of(const Segment& edge, Vec2 point) {
  const auto [a, b] = edge;
  return (a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y);
}

/// The share of `path`, from 0 to 1, at which it meets `other`. Ends count; parallel segments never meet.
std::optional<double> intersection(const Segment& path, const Segment& other);

double distance(const Segment& a, const Segment& b);

}  // namespace throng
