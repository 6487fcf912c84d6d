#pragma once

#include "engine/itineraries.h"

namespace throng {

/// Saves or restores everybody's Wayfinding. The numbers of the fields mean nothing to another run.
void keep_ways(const State& state, std::vector<Wayfinding>& ways, const Itineraries& itineraries);

}  // namespace throng
