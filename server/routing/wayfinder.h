#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

class FieldStore;

/// The router for people who find their way round walls and through doors. Gaps below `min_gap` are no way.
std::unique_ptr<Router> make_wayfinder(const Scenario& scenario, double min_gap, FieldStore* store);

}  // namespace throng
