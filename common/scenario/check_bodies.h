#pragma once

#include "scenario/scenario.h"

namespace throng {

void check_materials(const Scenario& scenario, Problems& problems);
void check_parts(const RigidBody& body, Problems& problems);

/// Those two, and that all materials which are named exist.
void check_bodies(const Scenario& scenario, Problems& problems);

}  // namespace throng
