#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

/// One that serves each group as its parameters say. The model's guard tells which gaps people fit through.
std::unique_ptr<Router> make_router(const Scenario& scenario, const GuardRules& guard);

}  // namespace throng
