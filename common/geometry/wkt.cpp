#include "geometry/wkt.h"

#include "geometry/geos.h"

namespace throng {

std::string union_as_wkt(const std::vector<Region>& regions) {
  constexpr double half_slit = 0.026;  // m
  const Geos geos;
  std::vector<Geos::Shape> shapes;
  shapes.reserve(regions.size());
  for (const Region& region : regions) shapes.push_back(geos.grown(geos.shape_of(region), half_slit));
  std::vector<GEOSGeometry*> parts(shapes.size());
  std::ranges::transform(shapes, parts.begin(), &Geos::Shape::release);
  const Geos::Shape all = geos.own(GEOSGeom_createCollection_r(geos, GEOS_GEOMETRYCOLLECTION, parts.data(),
                                                               static_cast<unsigned>(parts.size())));
  const Geos::Shape joined = geos.grown(geos.own(GEOSUnaryUnion_r(geos, all.get())), -half_slit);

  GEOSWKTWriter* writer = GEOSWKTWriter_create_r(geos);
  GEOSWKTWriter_setTrim_r(geos, writer, 1);
  GEOSWKTWriter_setRoundingPrecision_r(geos, writer, 6);
  char* characters = GEOSWKTWriter_write_r(geos, writer, joined.get());
  std::string text = characters ? characters : "";
  GEOSFree_r(geos, characters);
  GEOSWKTWriter_destroy_r(geos, writer);
  return text;
}

std::vector<Region> regions_from_wkt(const std::string& text) {
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth > 100) throw InputError("the geometry is nested too deeply");  // GEOS reads by recursion
  }
  const Geos geos;
  GEOSWKTReader* reader = GEOSWKTReader_create_r(geos);
  GEOSGeometry* read = GEOSWKTReader_read_r(geos, reader, text.c_str());
  GEOSWKTReader_destroy_r(geos, reader);
  std::vector<Region> regions;
  geos.collect(geos.own(read).get(), regions);
  return regions;
}

}  // namespace throng
