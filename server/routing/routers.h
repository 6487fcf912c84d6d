#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

/// The router that the scenario names.
std::unique_ptr<Router> make_router(const Scenario& scenario);

}  // namespace throng
