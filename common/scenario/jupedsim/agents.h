#pragma once

#include "scenario/jupedsim/models.h"

namespace throng::jupedsim {

/// What the groups of a project refer to by id.
struct Definitions {
  double version = 0.7;
  ParameterSets people;
  ParameterSets routers;
  std::map<std::string, std::uint32_t> goals;  ///< Indices of targets.
};

/// Adds the groups and sources of <agents>.
void read_agents(ElementReader& agents, const Definitions& definitions, Scenario& scenario);

}  // namespace throng::jupedsim
