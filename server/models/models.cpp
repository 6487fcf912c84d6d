#include "models/models.h"

#include <array>
#include <utility>

#include "models/anticipation_velocity/model.h"
#include "models/collision_free_speed/model.h"
#include "models/ellipses/model.h"
#include "models/pedsim/model.h"

namespace throng {
namespace {

using Factory = std::unique_ptr<Model> (*)(const Scenario&, Kernel);

constexpr std::array factories = {
    std::pair<std::string_view, Factory>{"anticipation-velocity", anticipation_velocity::make_model},
    std::pair<std::string_view, Factory>{"pedsim", pedsim::make_model},
    std::pair<std::string_view, Factory>{"collision-free-speed", collision_free_speed::make_model},
    std::pair<std::string_view, Factory>{"gcfm", ellipses::make_gcfm},
    std::pair<std::string_view, Factory>{"gompertz", ellipses::make_gompertz},
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  for (const auto& [name, make] : factories) {
    if (name == scenario.model) return make(scenario, kernel);
  }
  throw std::logic_error("no code for the model " + scenario.model);
}

}  // namespace throng
