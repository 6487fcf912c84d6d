#include "geometry/triangles.h"

#include "geometry/geos.h"

namespace throng {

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

}  // namespace throng
