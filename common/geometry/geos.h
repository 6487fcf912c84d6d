#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <functional>
#include <memory>

#include "base/error.h"
#include "geometry/region.h"

namespace throng {

/// A context of the GEOS library. Only this folder's sources include it.
class Geos {
 public:
  using Shape = std::unique_ptr<GEOSGeometry, std::function<void(GEOSGeometry*)>>;

  Geos() = default;
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;
  ~Geos() { GEOS_finish_r(context_); }

  operator GEOSContextHandle_t() const { return context_; }

  Shape own(GEOSGeometry* shape) const {
    if (!shape) throw InputError("the geometry is not a valid area");
    return {shape, [this](GEOSGeometry* done) { GEOSGeom_destroy_r(context_, done); }};
  }

  Shape grown(const Shape& shape, double metres) const {
    return own(
        GEOSBufferWithStyle_r(context_, shape.get(), metres, 1, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, 10));
  }

  // Growing by 0 makes it valid.
  Shape shape_of(const Polygon& polygon) const { return grown(as_drawn(polygon), 0); }

  Shape shape_of(const Region& region) const {
    Shape shape = shape_of(region.outline);
    for (const Polygon& hole : region.holes) {
      if (hole.size() >= 3) shape = own(GEOSDifference_r(context_, shape.get(), shape_of(hole).get()));
    }
    return shape;
  }

  /// Of the regions, each grown by so much.
  Shape union_of(const std::vector<Region>& regions, double metres) const {
    std::vector<Shape> shapes;
    shapes.reserve(regions.size());
    for (const Region& region : regions)
      shapes.push_back(metres == 0 ? shape_of(region) : grown(shape_of(region), metres));
    std::vector<GEOSGeometry*> parts(shapes.size());
    std::ranges::transform(shapes, parts.begin(), &Shape::release);
    const Shape all = own(GEOSGeom_createCollection_r(context_, GEOS_GEOMETRYCOLLECTION, parts.data(),
                                                      static_cast<unsigned>(parts.size())));
    return own(GEOSUnaryUnion_r(context_, all.get()));
  }

  /// For a polygon that is seldom invalid, since making sure would take as long as the rest.
  Shape shared(const Polygon& polygon, const Shape& shape) const {
    GEOSGeometry* both = GEOSIntersection_r(context_, as_drawn(polygon).get(), shape.get());
    return own(both ? both : GEOSIntersection_r(context_, shape_of(polygon).get(), shape.get()));
  }

  Polygon polygon_of(const GEOSGeometry* ring) const {
    const GEOSCoordSequence* points = GEOSGeom_getCoordSeq_r(context_, ring);
    unsigned count = 0;
    GEOSCoordSeq_getSize_r(context_, points, &count);
    Polygon polygon(std::max(count, 1U) - 1);
    for (unsigned i = 0; i < polygon.size(); ++i)
      GEOSCoordSeq_getXY_r(context_, points, i, &polygon[i].x, &polygon[i].y);
    if (!std::ranges::all_of(polygon, is_finite))
      throw InputError("the geometry has a point that is no number");
    return polygon;
  }

  void collect(const GEOSGeometry* shape, std::vector<Region>& regions) const {
    const int type = GEOSGeomTypeId_r(context_, shape);
    if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
      for (int i = 0; i < GEOSGetNumGeometries_r(context_, shape); ++i)
        collect(GEOSGetGeometryN_r(context_, shape, i), regions);
    }
    if (type != GEOS_POLYGON || GEOSisEmpty_r(context_, shape)) return;
    Region& region = regions.emplace_back(Region{polygon_of(GEOSGetExteriorRing_r(context_, shape))});
    for (int i = 0; i < GEOSGetNumInteriorRings_r(context_, shape); ++i) {
      region.holes.push_back(polygon_of(GEOSGetInteriorRingN_r(context_, shape, i)));
    }
  }

 private:
  Shape as_drawn(const Polygon& polygon) const {
    GEOSCoordSequence* points = GEOSCoordSeq_create_r(context_, static_cast<unsigned>(polygon.size() + 1), 2);
    for (unsigned i = 0; i <= polygon.size(); ++i) {
      GEOSCoordSeq_setXY_r(context_, points, i, polygon[i % polygon.size()].x, polygon[i % polygon.size()].y);
    }
    Shape ring = own(GEOSGeom_createLinearRing_r(context_, points));
    return own(GEOSGeom_createPolygon_r(context_, ring.release(), nullptr, 0));
  }

  GEOSContextHandle_t context_ = GEOS_init_r();
};

}  // namespace throng
