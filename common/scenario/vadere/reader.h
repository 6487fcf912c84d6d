#pragma once

#include <map>

#include "scenario/scenario.h"
#include "scenario/vadere/object_reader.h"

// Vadere's .scenario files, from the layout of 2018 to release 3.0. docs/vadere.md says what becomes of each
// part.
namespace throng::vadere {

/// `chosen_model` is the one that the user puts in place of the file's, or empty.
Scenario read_scenario(std::string_view text, Problems& problems, const std::string& chosen_model);

// The parts, in the order in which they are read.

/// From the object that holds mainModel and attributesModel.
void read_model(ObjectReader& body, const std::string& chosen_model, Scenario& scenario);

void read_topography(ObjectReader& topography, Scenario& scenario);

/// One that cannot be measured at is left out, with a warning.
void add_gauge(PlacedGauge gauge, Problems& problems, Scenario& scenario);

/// Indices of targets by their ids, for routes.
class TargetIds {
 public:
  /// A later target of the same id becomes an alternative to the first.
  void add(Target target, Scenario& scenario);

  /// Ids that no target has are left out, with a warning.
  std::vector<std::uint32_t> route(ObjectReader& object, std::string_view key) const;

 private:
  std::map<std::string, std::uint32_t, std::less<>> first_;
};

/// The attributes of a pedestrian or a car, as parameters.
void read_body(ObjectReader& attributes, Scenario& scenario, Parameters& parameters);

void read_people(ObjectReader& topography, const TargetIds& targets, Scenario& scenario);

void read_processors(ObjectReader& root, Scenario& scenario);

/// Sets a parameter of the scenario's model from a member, if the model has it and the value is not its
/// default.
void read_parameter(ObjectReader& object, std::string_view key, std::string_view name, Scenario& scenario);

}  // namespace throng::vadere
