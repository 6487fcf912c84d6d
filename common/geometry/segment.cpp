#include "geometry/segment.h"

namespace throng {

std::optional<double> intersection(const Segment& path, const Segment& other) {
  const double turn = cross(path.span(), other.span());
  if (turn == 0) return std::nullopt;
  const Vec2 offset = other.from - path.from;
  const double along_path = cross(offset, other.span()) / turn;
  const double along_other = cross(offset, path.span()) / turn;
  if (along_path < 0 || along_path > 1 || along_other < 0 || along_other > 1) return std::nullopt;
  return along_path;
}

double distance(const Segment& a, const Segment& b) {
  if (intersection(a, b)) return 0;
  return std::min({distance(a, b.from), distance(a, b.to), distance(b, a.from), distance(b, a.to)});
}

}  // namespace throng
