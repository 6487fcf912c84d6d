#pragma once

#include "scenario/scenario.h"
#include "stream/layout.h"

namespace throng {

/// The layout of a new run with a scenario's surfaces, doors, walls, targets and gauges.
Layout scenery_of(const Scenario& scenario);

/// Each polygon of the text is a floor, with walls all round.
Layout scenery_from_wkt(const std::string& wkt);

/// That of a JuPedSim geometry, a JPSreport ini, a file of WKT, or a scenario in any format.
Layout load_scenery(const std::string& path);

/// Replaces all that stands still in the layout, and grows its bounds.
void set_scenery(Layout& layout, const Layout& scenery);

/// Adds the geometry file that the file of `problems` names: from where it says, or from beside it, since
/// such paths are often those of another machine. Without it the tracks still show, so whatever is wrong with
/// it is one warning.
void add_geometry_file(std::string_view named, Layout& layout, Problems& problems);

}  // namespace throng
