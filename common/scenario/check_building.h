#pragma once

#include "scenario/scenario.h"

namespace throng {

/// Warns of slips in a drawing that would run, but give a wrong evacuation time.
void check_building(const Scenario& scenario, Problems& problems);

}  // namespace throng
