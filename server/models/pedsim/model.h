#pragma once

#include "models/models.h"

namespace throng::pedsim {

/// docs/pedsim-model.md has the equations.
std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel);

}  // namespace throng::pedsim
