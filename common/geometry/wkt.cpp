#include "geometry/wkt.h"

#include <fmt/core.h>

#include "geometry/geos.h"

namespace throng {

std::string as_wkt(const Region& region) {
  std::string text = "POLYGON (";
  const auto add = [&](const Polygon& ring) {
    for (std::size_t i = 0; i <= ring.size(); ++i) {
      const Vec2 corner = ring[i % ring.size()];
      text += fmt::format("{}{:.4f} {:.4f}", i == 0 ? "(" : ", ", corner.x, corner.y);
    }
    text += ')';
  };
  add(region.outline);
  for (const Polygon& hole : region.holes) {
    text += ", ";
    add(hole);
  }
  return text + ")";
}

std::string union_as_wkt(const std::vector<Region>& regions) {
  constexpr double half_slit = 0.026;  // m
  const Geos geos;
  const Geos::Shape joined = geos.grown(geos.union_of(regions, half_slit), -half_slit);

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
