#pragma once

#include "scenario/scenario.h"
#include "stream/layout.h"

namespace throng {

/// What viewers and logs are told of a scenario, for a new run.
Layout layout_of(const Scenario& scenario, double fps);

}  // namespace throng
