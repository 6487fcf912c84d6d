#pragma once

#include "base/error.h"
#include "scenario/scenario.h"

namespace throng {

/// Notes what cannot be run, or is probably not meant, whichever format the scenario came from.
void check_scenario(const Scenario& scenario, Problems& problems);

}  // namespace throng
