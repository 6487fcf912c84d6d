#pragma once

#include "scenario/cad/sketch.h"
#include "scenario/scenario.h"

namespace throng::cad {

/// Fills an empty scenario: with a building if the sketch has floors or encloses rooms, and otherwise with an
/// open plane. Returns a few sentences on what it did.
std::vector<std::string> build(const Sketch& sketch, double density, Scenario& scenario, Problems& problems);

/// A surface that is a room by itself, named by its number.
void add_room(Region region, Scenario& scenario);

}  // namespace throng::cad
