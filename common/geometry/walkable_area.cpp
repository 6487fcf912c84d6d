#include "geometry/walkable_area.h"

#include "geometry/clip.h"
#include "geometry/faces.h"
#include "geometry/geos.h"

namespace throng {
namespace {

constexpr double wall_thickness = 2e-5;  // m; too little to show in any area

double distance(const Region& region, Vec2 point) {
  double least = region.contains(point) ? 0 : infinity;
  region.for_each_edge([&](const Segment& edge) { least = std::min(least, distance(edge, point)); });
  return least;
}

/// An edge of the area, with the part of it that lies in a cell.
struct Crossing {
  SegmentTree::Item edge;
  Range stretch;

  Vec2 at(double share) const { return lerp(edge.segment.from, edge.segment.to, share); }
};

// One wall comes in from outside, and the next leaves again. They are put in that order.
bool is_one_corner(std::vector<Crossing>& crossings) {
  if (crossings.size() != 2) return false;
  if (crossings[0].stretch.min == 0) std::swap(crossings[0], crossings[1]);
  return crossings[0].stretch.min > 0 && crossings[1].stretch.max < 1 &&
         crossings[0].edge.segment.to == crossings[1].edge.segment.from;
}

// The outline follows the two walls, and then the cell from where they leave it to where they came in.
void cut_round(const Crossing& in, const Crossing& out, Polygon& cell) {
  const Vec2 corner = in.edge.segment.to;
  const Vec2 first = out.at(out.stretch.max);
  const Vec2 last = in.at(in.stretch.min);
  const auto angle_of = [&](Vec2 point) {
    const double angle = std::atan2(cross(out.edge.segment.span(), point - corner),
                                    dot(out.edge.segment.span(), point - corner));
    return angle < 0 ? angle + 2 * std::numbers::pi : angle;
  };
  const double open = angle_of(in.edge.segment.from);
  std::erase_if(cell, [&](Vec2 point) { return angle_of(point) >= open; });
  std::ranges::rotate(cell, std::ranges::min_element(cell, {}, angle_of));
  cell.insert(cell.end(), {last, corner, first});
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
      slits.push_back({footprint_of(wall, wall_thickness)});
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
  thread_local std::vector<Crossing> storage;
  std::vector<Crossing>& crossings = storage;
  crossings.clear();
  bool jutting = false;
  edges_.for_each_in(bounds_of(convex.outline), [&](const SegmentTree::Item& edge) {
    const Range stretch = stretch_inside(edge.segment, convex.outline);
    if (stretch.min >= stretch.max) return;
    jutting = jutting || (stretch.min == 0 && starts_jutting_[edge.id]);
    crossings.push_back({edge, stretch});
  });
  if (jutting)
    return is_one_corner(crossings) ? cut_round(crossings[0], crossings[1], convex.outline)
                                    : keep_any_piece(convex, point);
  for (const Crossing& crossing : crossings) {
    const Segment& wall = crossing.edge.segment;
    const Vec2 outward = -left_of(wall.span());
    if (dot(outward, point - wall.from) > 1e-8 * length(outward)) continue;
    const Vec2 seen = crossing.at((crossing.stretch.min + crossing.stretch.max) / 2);
    const auto hides = [&](const SegmentTree::Item& other) { return other.id != crossing.edge.id; };
    if (crossings.size() == 1 || !edges_.any_near({lerp(point, seen, 1e-6), seen}, 0, hides))
      clip(convex.outline, outward, dot(outward, wall.from));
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
