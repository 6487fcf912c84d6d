#include "support/simulations.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include "scenario/native_format.h"

namespace throng::test {

Scenario scenario_of(const std::string& elements, const Overrides& overrides) {
  Problems problems("test.xml");
  return parse_scenario("<scenario>\n" + elements + "</scenario>", problems, overrides);
}

std::unique_ptr<Simulation> simulation_of(const std::string& elements, const Overrides& overrides,
                                          Kernel kernel) {
  return make_simulation(scenario_of(elements, overrides), kernel);
}

Scenario load(const std::string& path, const Overrides& overrides) {
  Problems problems(path);
  return load_scenario(problems, overrides);
}

void expect_round_trip(const Scenario& scenario) {
  Problems problems("converted.xml");
  const Scenario converted = parse_scenario(write_native(scenario), problems);
  EXPECT_EQ(write_native(converted), write_native(scenario));
  EXPECT_EQ(run(*make_simulation(converted)).state_hash, run(*make_simulation(scenario)).state_hash);
}

std::string counterflow(int agents, double density, Vec2 centre) {
  const double side = std::sqrt(agents / density);
  std::string elements;
  for (const int way : {-1, 1}) {
    elements += fmt::format(R"(<waypoint id="{0}" x="{1}" y="{3}" r="1"/>
        <agent x="{2}" y="{3}" n="{4}" dx="{5}" dy="{5}"><addwaypoint id="{0}"/></agent>)",
                            way, centre.x + way * 4 * side, centre.x, centre.y, agents / 2, side);
  }
  return elements;
}

void advance(Simulation& simulation, double seconds) {
  for (auto steps = std::lround(seconds / simulation.dt()); steps > 0; --steps) simulation.step();
}

Slot slot_of(const Simulation& simulation, std::uint32_t id) {
  const std::vector<Person>& persons = simulation.crowd().person;
  const auto found = std::ranges::find(persons, id, &Person::id);
  if (found == persons.end()) throw RunError(fmt::format("agent {} is not there", id));
  return static_cast<Slot>(found - persons.begin());
}

Vec2 position_of(const Simulation& simulation, std::uint32_t id) {
  return simulation.crowd().position[slot_of(simulation, id)];
}

int wall_crossings(const Simulation& simulation) {
  const Crowd& crowd = simulation.crowd();
  int crossings = 0;
  for (const Wall& wall : simulation.scenario().walls) {
    for (Slot slot = 0; wall.name.empty() && slot < crowd.size(); ++slot) {
      crossings += intersection({crowd.previous[slot], crowd.position[slot]}, wall.segment) ? 1 : 0;
    }
  }
  return crossings;
}

}  // namespace throng::test
