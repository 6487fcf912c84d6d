#include "geometry/faces.h"

#include "geometry/geos.h"

namespace throng {
namespace {

Geos::Shape shape_of(const Geos& geos, const std::vector<Segment>& lines) {
  std::vector<GEOSGeometry*> parts;
  for (const auto& [from, to] : lines) {
    GEOSCoordSequence* points = GEOSCoordSeq_create_r(geos, 2, 2);
    GEOSCoordSeq_setXY_r(geos, points, 0, from.x, from.y);
    GEOSCoordSeq_setXY_r(geos, points, 1, to.x, to.y);
    parts.push_back(GEOSGeom_createLineString_r(geos, points));
  }
  return geos.own(GEOSGeom_createCollection_r(geos, GEOS_MULTILINESTRING, parts.data(),
                                              static_cast<unsigned>(parts.size())));
}

std::vector<Region> regions_of(const Geos& geos, GEOSGeometry* made) {
  std::vector<Region> regions;
  geos.collect(geos.own(made).get(), regions);
  for (Region& region : regions) {
    region.outline = anticlockwise(std::move(region.outline));
    for (Polygon& hole : region.holes) {
      hole = clockwise(std::move(hole));
    }
  }
  return regions;
}

}  // namespace

std::vector<Region> faces_of(const std::vector<Segment>& lines) {
  const Geos geos;
  const Geos::Shape all = shape_of(geos, lines);
  const GEOSGeometry* input = all.get();
  return regions_of(geos, GEOSPolygonize_r(geos, &input, 1));
}

Polygon convex_hull(const std::vector<Segment>& lines) {
  const Geos geos;
  const std::vector<Region> hull = regions_of(geos, GEOSConvexHull_r(geos, shape_of(geos, lines).get()));
  return hull.empty() ? Polygon{} : hull.front().outline;
}

std::vector<Region> floors_less_walls(const std::vector<Region>& floors, const std::vector<Segment>& walls,
                                      double thickness) {
  const Geos geos;
  std::vector<Region> footprints;
  for (const Segment& wall : walls) {
    if (wall.from != wall.to) footprints.push_back({footprint_of(wall, thickness)});
  }
  const Geos::Shape joined = geos.grown(geos.union_of(floors, thickness / 2), -thickness / 2);
  return regions_of(geos, GEOSDifference_r(geos, joined.get(), geos.union_of(footprints, 0).get()));
}

Polygon footprint_of(const Segment& wall, double thickness) {
  const Vec2 along = thickness / 2 * unit(wall.span());
  const Vec2 across = left_of(along);
  return {wall.from - along - across, wall.to + along - across, wall.to + along + across,
          wall.from - along + across};
}

}  // namespace throng
