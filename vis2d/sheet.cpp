#include "vis2d/sheet.h"

#include <algorithm>
#include <cmath>

namespace throng {

Sheet::Sheet(const Layout& layout) : storeys_(layout), plan_(layout.bounds) {
  for (const WallShape& wall : layout.walls) plan_.add(wall.segment.bounds());
  // A goal far outside a building only tells which exit to take.
  const Box near = plan_.grown(plan_.empty() ? 0 : 0.2 * length(plan_.size()));
  for (const TargetShape& target : layout.targets) {
    const Box box = target.area.empty() ? Box::around(target.centre, target.radius) : bounds_of(target.area);
    if (box.size() != Vec2{} && (layout.surfaces.empty() || near.overlaps(box))) plan_.add(box);
  }
  if (storeys_.count() == 1 || plan_.empty()) return;

  gap_ = 1 + 0.06 * std::max(plan_.size().x, plan_.size().y);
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

Vec2 Sheet::shift(std::size_t storey) const {
  if (storey == 0) return {};
  const std::size_t row = storey / columns_;
  return {static_cast<double>(storey % columns_) * (plan_.size().x + gap_),
          static_cast<double>(row) * (plan_.size().y + gap_)};
}

Box Sheet::bounds() const {
  Box all = plan_;
  for (std::size_t storey = 1; storey < storeys_.count(); ++storey)
    all.add(plan_.max + shift(storey) + Vec2{0, gap_ / 2});
  return all;
}

}  // namespace throng
