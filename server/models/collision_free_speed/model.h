#pragma once

#include "models/models.h"

namespace throng::collision_free_speed {

/// docs/jupedsim-models.md has the equations.
std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel);

}  // namespace throng::collision_free_speed
