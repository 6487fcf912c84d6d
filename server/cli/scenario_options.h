#pragma once

#include "base/command_line.h"
#include "scenario/load.h"

namespace throng::cli {

/// The options that change a scenario, which all commands that load one share.
void declare_overrides(Command& command, Overrides& overrides);

/// Shows the problems of a file on standard error, and returns them.
std::vector<std::string> tell_problems(const Problems& problems);

/// As load_scenario, but says so if the file is a recording instead.
Scenario load_scenario_file(Problems& problems, const Overrides& overrides);

}  // namespace throng::cli
