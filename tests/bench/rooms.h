#pragma once

#include <string>

#include "scenario/scenario.h"

namespace throng::bench {

/// People of different speeds and sizes leave a square room by one door. `more` is further elements.
Scenario square_room(const std::string& model, int people, double density = 1, const std::string& more = "");

}  // namespace throng::bench
