#pragma once

#include "models/models.h"

namespace throng::anticipation_velocity {

/// After Xu, Chraibi and Seyfried (2021). docs/default-model.md gives the equations, and what differs.
std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel);

}  // namespace throng::anticipation_velocity
