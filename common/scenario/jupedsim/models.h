#pragma once

#include <map>

#include "scenario/element_reader.h"
#include "scenario/scenario.h"

namespace throng::jupedsim {

/// Our parameters for each agent_parameter_id.
using ParameterSets = std::map<std::string, Parameters>;

/// Reads the model with this id from <operational_models> into the scenario, or without an id the first, as
/// in version 0.5. With `replaced`, the user has
/// chosen another, so one that Throng lacks is no error.
ParameterSets read_model(ElementReader& models, const std::string& id, bool replaced, Scenario& scenario);

/// Sets a parameter from two attributes that give the mean and the deviation of a normal distribution.
void read_normal(ElementReader& element, std::string_view mean_key, std::string_view deviation_key,
                 const ParameterSpec& spec, Parameters& values);

}  // namespace throng::jupedsim
