#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

/// The width of the narrowest gap that everybody fits through, under the model's guard.
double least_gap(const Scenario& scenario, const GuardRules& guard);

/// One that serves each group as its parameters say.
std::unique_ptr<Router> make_router(const Scenario& scenario, const GuardRules& guard);

}  // namespace throng
