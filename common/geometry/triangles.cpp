#include "geometry/triangles.h"

#include "geometry/geos.h"

namespace throng {
namespace {

Polygon up_to(const Polygon& convex, Vec2 direction, double limit) {
  Polygon kept;
  for_each_edge(convex, [&](const Segment& edge) {
    const double from = dot(direction, edge.from) - limit;
    const double to = dot(direction, edge.to) - limit;
    if (from <= 0) kept.push_back(edge.from);
    if (from * to < 0) kept.push_back(lerp(edge.from, edge.to, from / (from - to)));
  });
  return kept;
}

}  // namespace

std::vector<Polygon> triangles_of(const Region& region) {
  if (region.outline.size() < 3) return {};
  std::vector<Region> pieces;
  try {
    const Geos geos;
    geos.collect(geos.own(GEOSConstrainedDelaunayTriangulation_r(geos, geos.shape_of(region).get())).get(),
                 pieces);
  } catch (const InputError&) {
    return {};
  }
  std::vector<Polygon> triangles;
  triangles.reserve(pieces.size());
  for (Region& piece : pieces) triangles.push_back(std::move(piece.outline));
  return triangles;
}

Polygon slice(const Polygon& convex, Vec2 direction, Range range) {
  return up_to(up_to(convex, direction, range.max), -direction, -range.min);
}

}  // namespace throng
