#pragma once

#include <string>
#include <vector>

#include "geometry/region.h"

// Well-known text, as GIS programs, Shapely and JuPedSim write areas.
namespace throng {

/// To a tenth of a millimetre.
std::string as_wkt(const Region& region);

/// Slits of a few centimetres between the regions are closed.
std::string union_as_wkt(const std::vector<Region>& regions);

/// The polygons in the text. Anything that is no WKT is an InputError.
std::vector<Region> regions_from_wkt(const std::string& text);

}  // namespace throng
