#include "viewer/series.h"

#include <algorithm>
#include <utility>

namespace throng {

void Series::add(Point point) {
  if (!points_.empty() && point.stamp <= points_.back().stamp) return;
  if (points_.size() % block == 0) blocks_.push_back({point.value, point.value});
  blocks_.back().add(point.value);
  points_.push_back(point);
}

std::size_t Series::count_up_to(Stamp stamp) const {
  return std::ranges::upper_bound(points_, stamp, {}, &Point::stamp) - points_.begin();
}

std::optional<Series::Point> Series::at(Stamp stamp) const {
  const std::size_t count = count_up_to(stamp);
  return count == 0 ? std::nullopt : std::optional(points_[count - 1]);
}

std::optional<Range> Series::extremes(Stamp from, Stamp to) const {
  const std::size_t end = count_up_to(to);
  Range range = Range::none();
  for (std::size_t i = count_up_to(from); i < end;) {
    const bool whole = i % block == 0 && i + block <= end;
    range.add(whole ? blocks_[i / block] : Range{points_[i].value, points_[i].value});
    i += whole ? block : 1;
  }
  return range.min <= range.max ? std::optional(range) : std::nullopt;
}

// Stretches of equal time, so that old points are not thinned again each time while new ones stay dense.
void Series::thin() {
  if (points_.size() < 8) return;
  const std::vector<Point> all = std::exchange(points_, {});
  blocks_.clear();
  const Stamp stretch = (all.back().stamp - all.front().stamp) / (std::ssize(all) / 4 - 1) + 1;
  for (auto first = all.begin(); first != all.end();) {
    const auto last =
        std::find_if(first, all.end(), [&](const Point& p) { return p.stamp - first->stamp >= stretch; });
    const auto [low, high] = std::ranges::minmax_element(first, last, {}, &Point::value);
    add(*std::min(low, high));
    add(*std::max(low, high));
    first = last;
  }
}

}  // namespace throng
