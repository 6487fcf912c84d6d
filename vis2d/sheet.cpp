#include "vis2d/sheet.h"

#include <algorithm>
#include <cmath>

#include "viewer/framing.h"

namespace throng {

Sheet::Sheet(const Layout& layout, std::optional<std::size_t> only)
    : storeys_(layout), plan_(extent_of(layout)) {
  if (only) only_ = std::min(*only, storeys_.count() - 1);
  if (storeys_.count() == 1 || plan_.empty()) return;

  gap_ = 1 + 0.06 * plan_.longer_side();
  constexpr double aspect = 16.0 / 9;
  double least_width = infinity;
  for (std::size_t columns = 1; columns <= storeys_.count(); ++columns) {
    const std::size_t rows = (storeys_.count() + columns - 1) / columns;
    const double width = std::max(static_cast<double>(columns) * (plan_.size().x + gap_),
                                  static_cast<double>(rows) * (plan_.size().y + gap_) * aspect);
    if (width >= least_width) continue;
    least_width = width;
    columns_ = columns;
  }
}

std::optional<Vec2> Sheet::shift(std::size_t storey) const {
  if (only_) return storey == *only_ ? std::optional(Vec2{}) : std::nullopt;
  if (storey == 0) return Vec2{};
  const std::size_t row = storey / columns_;
  return Vec2{static_cast<double>(storey % columns_) * (plan_.size().x + gap_),
              static_cast<double>(row) * (plan_.size().y + gap_)};
}

Box Sheet::bounds() const {
  Box all = plan_;
  for (std::size_t storey = 1; storey < storeys_.count(); ++storey)
    all.add(plan_.max + shift(storey).value_or(Vec2{}) + Vec2{0, gap_ / 2});
  return all;
}

}  // namespace throng
