#include "geometry/voronoi.h"

#include "geometry/clip.h"

namespace throng {

CutOff::CutOff(double radius, int corners) {
  for (int i = 0; i < corners && radius < infinity; ++i)
    outline_.push_back(radius * direction_at(2 * std::numbers::pi * i / corners));
}

void Voronoi::assign(const WalkableArea& area, std::span<const Vec2> sites) {
  area_ = &area;
  sites_.clear();
  for (const Vec2 site : sites) sites_.push_back({{site, site}, static_cast<std::uint32_t>(sites_.size())});
  tree_.assign(sites_);
}

const Region& Voronoi::cell(std::size_t site, const CutOff& cut_off, const std::optional<Box>& interest) {
  const Vec2 centre = sites_[site].segment.from;
  cell_.holes.clear();
  Polygon& outline = cell_.outline;
  outline = cut_off.outline();
  if (outline.empty()) {
    outline = corners_of(Box{area_->bounds().min - centre, area_->bounds().max - centre}.grown(1));
  }
  cut_by_neighbours(centre, outline);
  for (Vec2& corner : outline) corner += centre;
  if (interest && !interest->overlaps(bounds_of(outline))) {
    outline.clear();
  } else {
    area_->keep_piece(cell_, centre);
  }
  return cell_;
}

// The cell lies round (0, 0). Another site cuts it only if that is nearer to one of its corners, which it
// cannot be from twice as far as the furthest of them.
void Voronoi::cut_by_neighbours(Vec2 site, Polygon& cell) const {
  double reach_squared = infinity;
  const auto may_cut = [&](const Box& box, double squared) {
    // Below this reach, trying each corner costs more than it saves.
    constexpr double long_cell = 4;  // m
    if (squared >= reach_squared) return false;
    if (squared == 0 || reach_squared < long_cell * long_cell) return true;
    return std::ranges::any_of(
        cell, [&](Vec2 corner) { return box.distance_squared(site + corner) <= length_squared(corner); });
  };
  tree_.search_from(site, may_cut, [&](const SegmentTree::Item& other) {
    const Vec2 offset = other.segment.from - site;
    if (length_squared(offset) >= reach_squared || !clip(cell, offset, length_squared(offset) / 2)) return;
    reach_squared = 0;
    for (const Vec2 corner : cell) reach_squared = std::max(reach_squared, 4 * length_squared(corner));
  });
}

// No point of a part of the box is further from its nearest site than from the site nearest to that part's
// centre.
void Voronoi::for_each_near(const Box& box, FunctionRef<void(std::size_t)> visit) const {
  const auto parts_of = [](double metres) {
    return static_cast<int>(std::clamp(std::ceil(metres / 0.4), 1.0, 8.0));
  };
  const int columns = parts_of(box.size().x);
  const int rows = parts_of(box.size().y);
  const Vec2 part{box.size().x / columns, box.size().y / rows};
  double reach = 0;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      // The cell of a site outside comes in over the edge.
      if (row > 0 && row + 1 < rows && column > 0 && column + 1 < columns) continue;
      SegmentTree::Nearest nearest;
      tree_.find_nearest(box.min + Vec2{(column + 0.5) * part.x, (row + 0.5) * part.y}, nearest);
      reach = std::max(reach, std::sqrt(nearest.distance_squared) + length(part) / 2);
    }
  }
  for (const SegmentTree::Item& site : sites_) {
    if (box.distance_squared(site.segment.from) <= reach * reach) visit(site.id);
  }
}

}  // namespace throng
