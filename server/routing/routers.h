#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

class FieldStore;

/// The width of the narrowest gap that everybody fits through, under the model's guard.
double least_gap(const Scenario& scenario, const GuardRules& guard);

/// One that serves each group as its parameters say. With a `store` it reuses the fields of the run before.
std::unique_ptr<Router> make_router(const Scenario& scenario, const GuardRules& guard,
                                    FieldStore* store = nullptr);

}  // namespace throng
