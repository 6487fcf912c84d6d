#pragma once

#include <string>
#include <vector>

#include "run/run.h"
#include "scenario/load.h"

namespace throng::test {

/// From the elements inside a native scenario's root. They start on line 2.
Scenario scenario_of(const std::string& elements, const Overrides& overrides = {});

std::unique_ptr<Simulation> simulation_of(const std::string& elements, const Overrides& overrides = {},
                                          Kernel kernel = Kernel::Tuned);

Scenario load(const std::string& path, const Overrides& overrides = {});

/// Fails the test unless the scenario, written and read again, gives the same text and the same run.
void expect_round_trip(const Scenario& scenario);

/// Half go each way through one square.
std::string counterflow(int agents, double density, Vec2 centre = {});

void advance(Simulation& simulation, double seconds);

/// Throws if the agent has left.
Slot slot_of(const Simulation& simulation, std::uint32_t id);
Vec2 position_of(const Simulation& simulation, std::uint32_t id);

/// How many went through a wall that stood still in the last step, by trying every pair.
int wall_crossings(const Simulation& simulation);

}  // namespace throng::test
