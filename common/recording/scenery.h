#pragma once

#include "scenario/scenario.h"
#include "stream/layout.h"

namespace throng {

/// The layout of a new run with a scenario's surfaces, doors, walls and targets.
Layout scenery_of(const Scenario& scenario);

/// Adds those of a JuPedSim geometry file, as a trajectory file names one. Without it the tracks still show,
/// so whatever is wrong with it is one warning.
void add_geometry_file(const std::string& path, Layout& layout, Problems& problems);

}  // namespace throng
