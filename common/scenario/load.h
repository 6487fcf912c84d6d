#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "scenario/scenario.h"
#include "scenario/scenario_files.h"
#include "scenario/value_list.h"

namespace throng {

/// What the user wants different from the file.
struct Overrides {
  std::string model;
  std::string router;
  std::optional<std::int64_t> seed;
  std::optional<double> dt;
  std::optional<double> duration;
  std::optional<double> fps;

  /// "KEY=VALUE" for everybody, or "GROUP.KEY=VALUE" with a group's name or its number from 1. Later ones
  /// win, and all win over the fields above. docs/studies.md lists the keys.
  std::vector<std::string> settings;

  bool operator==(const Overrides&) const = default;
};

/// Reads and checks the file that `problems` is about. Warnings are left in `problems`; errors are thrown,
/// all at once, as an InputError.
Scenario load_scenario(Problems& problems, const Overrides& overrides = {});

/// The same for text that is already decoded.
Scenario parse_scenario(std::string_view text, Problems& problems, const Overrides& overrides = {});

/// The same from files that may have been read before.
Scenario load_scenario(ScenarioFiles& files, Problems& problems, const Overrides& overrides);

/// One more "KEY=VALUE" for a scenario that has been read. A bad one is an InputError.
void apply_setting(Scenario& scenario, const std::string& setting, Problems& problems);

/// Those that a native scenario declares, whether or not the rest of it can be run.
std::vector<NamedParameter> named_parameters_of(ScenarioFiles& files, const Overrides& overrides);

/// The lists of a JuPedSim master ini. Any other scenario has none.
std::vector<Axis> axes_of(ScenarioFiles& files);

/// That of a walkable area in WKT or of a JuPedSim geometry, unsettled and with nobody in it. Nothing for
/// other files.
std::optional<Scenario> load_bare_geometry(const std::string& text, Problems& problems);

/// Only the surfaces, doors and walls of such a file. Errors are thrown.
Scenario parse_jupedsim_geometry(std::string_view text, const std::string& file);

}  // namespace throng
