#include "analysis/profile.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/limits.h"
#include "geometry/clip.h"

namespace throng::analysis {

ProfileMaker::ProfileMaker(std::size_t storey, const Box& bounds, std::optional<Vec2> square)
    : blank_{storey, {bounds.min.x, bounds.max.y}, square.value_or(Vec2{0.2, 0.2})} {
  constexpr double usual_squares = 40'000;
  const auto counts = [&] {
    return Vec2{std::ceil(bounds.size().x / blank_.square.x - 1e-9),
                std::ceil(bounds.size().y / blank_.square.y - 1e-9)};
  };
  while (!square && counts().x * counts().y > usual_squares) blank_.square = 2 * blank_.square;
  if (counts().x * counts().y > limits::profile_squares) {
    throw InputError(fmt::format("a profile would have {:.0f} squares, and the limit is {}; take larger ones",
                                 counts().x * counts().y, limits::profile_squares));
  }
  blank_.columns = static_cast<std::size_t>(counts().x);
  blank_.rows = static_cast<std::size_t>(counts().y);
  sums_.resize(blank_.rows * blank_.columns);
}

void ProfileMaker::add(const Region& cell, double speed) {
  if (cell.outline.empty()) return;
  const auto squares = [](double from, double to, std::size_t count) {
    const auto within = [&](double index) {
      return static_cast<std::size_t>(std::clamp(index, 0.0, static_cast<double>(count)));
    };
    return Squares{within(std::floor(from)), within(std::ceil(to))};
  };
  const Box box = bounds_of(cell.outline);
  const auto [left, top] = blank_.top_left;
  const Squares rows =
      squares((top - box.max.y) / blank_.square.y, (top - box.min.y) / blank_.square.y, blank_.rows);
  const Squares columns =
      squares((box.min.x - left) / blank_.square.x, (box.max.x - left) / blank_.square.x, blank_.columns);
  overlaps_.assign((rows.end - rows.first) * (columns.end - columns.first), 0);
  spread(cell.outline, 1, rows, columns);
  for (const Polygon& hole : cell.holes) spread(hole, -1, rows, columns);

  const double size = area_of(cell);
  auto overlap = overlaps_.begin();
  for (std::size_t row = rows.first; row < rows.end; ++row) {
    for (std::size_t column = columns.first; column < columns.end; ++column, ++overlap) {
      if (*overlap >= least_overlap) sums_[row * blank_.columns + column].add(*overlap, size, speed);
    }
  }
}

// A square's share is what the part left of its right side has more than that of the square before.
void ProfileMaker::spread(const Polygon& ring, double sign, Squares rows, Squares columns) {
  rest_ = ring;
  for (Vec2& corner : rest_) corner -= blank_.top_left;
  auto overlap = overlaps_.begin();
  for (std::size_t row = rows.first; row < rows.end; ++row) {
    const double depth = static_cast<double>(row + 1) * blank_.square.y;
    strip_ = rest_;
    clip(strip_, {0, -1}, depth);
    clip(rest_, {0, 1}, -depth);
    double so_far = 0;
    for (std::size_t column = columns.first; column < columns.end; ++column, ++overlap) {
      piece_ = strip_;
      clip(piece_, {1, 0}, static_cast<double>(column + 1) * blank_.square.x);
      const double area = std::abs(signed_area(piece_));
      *overlap += sign * (area - std::exchange(so_far, area));
    }
  }
}

Profile ProfileMaker::take(bool arithmetic_speed) {
  Profile profile = blank_;
  profile.samples.reserve(sums_.size());
  for (VoronoiSum& sum : sums_)
    profile.samples.push_back(
        std::exchange(sum, {}).over(blank_.square.x * blank_.square.y, arithmetic_speed));
  return profile;
}

}  // namespace throng::analysis
