#include "geometry/gauge.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/text.h"

namespace throng {

std::string Gauge::description() const {
  return fmt::format("the {} {}", is_line() ? "line" : "area", in_quotes(name));
}

std::vector<Vec2> Gauge::probes() const {
  const Vec2 middle = centroid(corners);
  std::vector<Vec2> points = {middle};
  for (const double share : {0.3, 0.6, 0.9}) {
    for (const Vec2 corner : corners) points.push_back(lerp(middle, corner, share));
  }
  if (!is_line()) return points;
  // A line often lies in a door, which belongs to neither side.
  std::vector<Vec2> beside;
  for (const Vec2 point : points) {
    for (const double side : {0.1, -0.1}) beside.push_back(point + side * left_of(unit(line().span())));
  }
  return beside;
}

void Gauge::check() const {
  if (corners.size() < 2) throw InputError("a line needs two points, and an area three corners");
  if (corners.size() > max_corners)
    throw InputError(fmt::format("a measurement area has {} corners at most", max_corners));
  if (is_line()) {
    if (length(line().span()) < 1e-3) throw InputError("the line has no length");
    return;
  }
  const std::size_t count = corners.size();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 2; j < count && j + 1 < i + count; ++j) {
      if (intersection({corners[i], corners[i + 1]}, {corners[j], corners[(j + 1) % count]}))
        throw InputError("the outline crosses itself; list the corners in order round the area");
    }
  }
  if (std::abs(signed_area(corners)) < 1e-6) throw InputError("the corners enclose nothing");
}

}  // namespace throng
