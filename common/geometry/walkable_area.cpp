#include "geometry/walkable_area.h"

#include "geometry/clip.h"
#include "geometry/geos.h"

namespace throng {
namespace {

constexpr double wall_thickness = 2e-5;  // m; too little to show in any area

Region slit_along(const Segment& wall) {
  const Vec2 along = wall_thickness / 2 * unit(wall.span());
  const Vec2 across = left_of(along);
  return {{wall.from - along - across, wall.to + along - across, wall.to + along + across,
           wall.from - along + across}};
}

double distance(const Region& region, Vec2 point) {
  double least = region.contains(point) ? 0 : infinity;
  region.for_each_edge([&](const Segment& edge) { least = std::min(least, distance(edge, point)); });
  return least;
}

}  // namespace

struct WalkableArea::Shapes {
  Geos geos;
  Geos::Shape all;
};

WalkableArea::WalkableArea(const std::vector<Region>& floors, const std::vector<Segment>& walls)
    : shapes_(std::make_unique<Shapes>()) {
  const Geos& geos = shapes_->geos;
  shapes_->all = geos.union_of(floors, 0);
  index();

  std::vector<Region> slits;
  for (const Segment& wall : walls) {
    const Vec2 aside = 1e-3 * left_of(unit(wall.span()));
    const auto parts_at = [&](double share) {
      const Vec2 point = lerp(wall.from, wall.to, share);
      return contains(point + aside) && contains(point - aside);
    };
    if (aside != Vec2{} && std::ranges::any_of(std::array{0.01, 0.25, 0.5, 0.75, 0.99}, parts_at))
      slits.push_back(slit_along(wall));
  }
  if (slits.empty()) return;
  shapes_->all = geos.own(GEOSDifference_r(geos, shapes_->all.get(), geos.union_of(slits, 0).get()));
  index();
}

WalkableArea::WalkableArea(WalkableArea&&) noexcept = default;
WalkableArea::~WalkableArea() = default;

void WalkableArea::index() {
  regions_.clear();
  starts_jutting_.clear();
  shapes_->geos.collect(shapes_->all.get(), regions_);
  std::vector<Segment> edges;
  const auto add = [&](Polygon& ring, bool anticlockwise) {
    if ((signed_area(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
    Vec2 before = unit(ring.front() - ring.back());
    for_each_edge(ring, [&](const Segment& edge) {
      edges.push_back(edge);
      starts_jutting_.push_back(cross(before, unit(edge.span())) < -1e-9);
      before = unit(edge.span());
    });
  };
  for (Region& region : regions_) {
    bounds_.add(bounds_of(region.outline));
    add(region.outline, true);
    for (Polygon& hole : region.holes) add(hole, false);
  }
  edges_ = tree_of(edges);
}

bool WalkableArea::contains(Vec2 point) const {
  bool inside = false;
  edges_.for_each_in({point, {infinity, point.y}}, [&](const SegmentTree::Item& edge) {
    if (passes_right_of(edge.segment, point)) inside = !inside;
  });
  if (inside) return true;
  SegmentTree::Nearest nearest{.distance_squared = 1e-16};
  edges_.find_nearest(point, nearest);
  return nearest.found();
}

// Unless a corner juts into the region, the piece is convex, and ends at the walls that the point can see.
void WalkableArea::keep_piece(Region& convex, Vec2 point) const {
  thread_local std::vector<SegmentTree::Item> storage;
  std::vector<SegmentTree::Item>& facing = storage;
  facing.clear();
  bool jutting = false;
  edges_.for_each_in(bounds_of(convex.outline), [&](const SegmentTree::Item& edge) {
    const Range stretch = jutting ? Range{0, 0} : stretch_inside(edge.segment, convex.outline);
    if (stretch.min >= stretch.max) return;
    jutting = stretch.min == 0 && starts_jutting_[edge.id];
    const auto [from, to] = edge.segment;
    if (cross(to - from, point - from) < -1e-8 * length(to - from)) return;
    const Segment sight{point, lerp(from, to, (stretch.min + stretch.max) / 2)};
    if (!edges_.any_near({lerp(sight.from, sight.to, 1e-6), sight.to}, 0,
                         [&](const SegmentTree::Item& other) { return other.id != edge.id; }))
      facing.push_back(edge);
  });
  if (jutting) return keep_any_piece(convex, point);
  for (const SegmentTree::Item& edge : facing) {
    const Vec2 outward = -left_of(edge.segment.span());
    clip(convex.outline, outward, dot(outward, edge.segment.from));
  }
}

void WalkableArea::keep_any_piece(Region& convex, Vec2 point) const {
  std::vector<Region> pieces;
  shapes_->geos.collect(shapes_->geos.shared(convex.outline, shapes_->all).get(), pieces);
  convex = pieces.empty() ? Region{} : *std::ranges::min_element(pieces, {}, [&](const Region& piece) {
    return distance(piece, point);
  });
}

std::vector<Region> intersection(const Region& a, const Region& b) {
  const Geos geos;
  std::vector<Region> pieces;
  geos.collect(geos.own(GEOSIntersection_r(geos, geos.shape_of(a).get(), geos.shape_of(b).get())).get(),
               pieces);
  return pieces;
}

}  // namespace throng
