#pragma once

#include "models/models.h"

// JuPedSim's two force models, in which a body is an ellipse that grows with its speed. They differ only in
// their forces. docs/jupedsim-models.md has the equations.
namespace throng::ellipses {

std::unique_ptr<Model> make_gcfm(const Scenario& scenario, Kernel kernel);
std::unique_ptr<Model> make_gompertz(const Scenario& scenario, Kernel kernel);

}  // namespace throng::ellipses
