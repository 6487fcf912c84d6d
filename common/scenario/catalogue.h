#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/parameters.h"

namespace throng {

/// That of a native scenario which names none. A PEDSIM scene gets "pedsim".
constexpr std::string_view default_model = "anticipation-velocity";

/// The locomotion models and their parameters. The code that runs them is in server/models.
const std::vector<ModelSpec>& model_specs();

std::vector<std::string> model_names();

/// An unknown name is an InputError that lists the known ones.
const ModelSpec& model_spec(std::string_view name);

/// Whether every model has this parameter with the same meaning, as those of routers and stairs.
bool is_shared_parameter(std::string_view name);

/// The standard spelling of a router's name, also from JuPedSim's. An unknown one is an InputError.
std::string router_name(std::string_view name);

}  // namespace throng
