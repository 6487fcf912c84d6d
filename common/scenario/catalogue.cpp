#include "scenario/catalogue.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/text.h"

namespace throng {
namespace {

// One parameter to a row reads better than what the formatter makes of it.
// clang-format off
ModelSpec pedsim() {
  return {
    .name = "pedsim",
    .help = "PEDSIM's forces: the social force of Moussaid et al. (2009), walls and looking ahead",
    .dt = 0.1,
    .parameters = {
      {"desired_speed", "m/s", "normal(1.2, 0.2)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "0.2", {0.01, 2}, Scope::Person, "Size of the body"},
      {"desired_weight", "", "1", {0, 1000}, Scope::Group, "Pull towards the target"},
      {"social_weight", "", "2.1", {0, 1000}, Scope::Group, "Push away from other people"},
      {"obstacle_weight", "", "1", {0, 1000}, Scope::Group, "Push away from the nearest wall"},
      {"lookahead_weight", "", "1", {0, 1000}, Scope::Group, "Sidestep away from oncoming people"},
      {"relaxation_time", "s", "0.5", {0.01, 10}, Scope::Run, "How quickly velocity follows the forces"},
      {"social_range", "m", "8", {0.5, 100}, Scope::Run, "Reach of the social force"},
      {"lookahead_range", "m", "20", {0.5, 100}, Scope::Run, "How far people look ahead"},
      {"integrator", "", "corrected", {}, Scope::Run, "'original' steps and guards walls as libpedsim does",
       {"corrected", "original"}},
      {"preset", "", "none", {}, Scope::Run, "'demo' takes the weights of PEDSIM's demo application",
       {"none", "demo"}},
    },
    .presets = {{"demo", {{"social_weight", "30"}, {"obstacle_weight", "50"}}}},
  };
}
// clang-format on

}  // namespace

const std::vector<ModelSpec>& model_specs() {
  static const std::vector<ModelSpec> specs = {pedsim()};
  return specs;
}

const ModelSpec& model_spec(std::string_view name) {
  std::vector<std::string> known;
  for (const ModelSpec& spec : model_specs()) {
    if (equal_ignoring_case(spec.name, name)) return spec;
    known.push_back(spec.name);
  }
  throw InputError(
      fmt::format("there is no model {}; the models are: {}", in_quotes(name), join(known, ", ")));
}

std::string router_name(std::string_view name) {
  static const std::vector<std::string> names = {"direct"};
  return names[parse_choice(name, names)];
}

}  // namespace throng
