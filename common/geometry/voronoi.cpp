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
    const auto [low, high] = Box{area_->bounds().min - centre, area_->bounds().max - centre}.grown(1);
    outline.assign({low, {high.x, low.y}, high, {low.x, high.y}});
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
    return squared < reach_squared && (squared == 0 || std::ranges::any_of(cell, [&](Vec2 corner) {
                                         return box.distance_squared(site + corner) <= length_squared(corner);
                                       }));
  };
  tree_.search_from(site, may_cut, [&](const SegmentTree::Item& other) {
    const Vec2 offset = other.segment.from - site;
    if (length_squared(offset) >= reach_squared || !clip(cell, offset, length_squared(offset) / 2)) return;
    reach_squared = 0;
    for (const Vec2 corner : cell) reach_squared = std::max(reach_squared, 4 * length_squared(corner));
  });
}

// No point of the box is further from its nearest site than from the site nearest to the centre.
void Voronoi::for_each_near(const Box& box, FunctionRef<void(std::size_t)> visit) const {
  SegmentTree::Nearest nearest;
  tree_.find_nearest(box.centre(), nearest);
  const double reach = std::sqrt(nearest.distance_squared) + length(box.size()) / 2;
  for (const SegmentTree::Item& site : sites_) {
    if (box.distance_squared(site.segment.from) <= reach * reach) visit(site.id);
  }
}

}  // namespace throng
