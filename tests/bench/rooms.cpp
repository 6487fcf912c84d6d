#include "bench/rooms.h"

#include "support/simulations.h"
#include "validation/drawing.h"

namespace throng::bench {

Scenario square_room(const std::string& model, int people, double density, const std::string& more) {
  const double side = std::sqrt(people / density);
  // JuPedSim refuses ellipses that start within 0.4 m of each other.
  const std::string radius =
      model == "gcfm" || model == "gompertz" ? "uniform(0.21, 0.23)" : "uniform(0.15, 0.2)";
  return test::scenario_of(drawing::room("room", {0, 0}, {side, side}) +
                               drawing::door("exit", {side, side / 2 - 2}, {side, side / 2 + 2}) +
                               drawing::people(people, {0.5, 0.5}, {side - 1, side - 0.5},
                                               "desired_speed='uniform(1, 1.4)' radius='" + radius + "'") +
                               more,
                           {.model = model, .fps = 10});
}

}  // namespace throng::bench
