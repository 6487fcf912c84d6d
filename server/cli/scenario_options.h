#pragma once

#include "base/command_line.h"
#include "scenario/load.h"

namespace throng::cli {

/// The options that change a scenario, which all commands that load one share.
void declare_overrides(Command& command, Overrides& overrides);

/// It also takes a log, whose run it reproduces. Another recording or a checkpoint is an InputError.
Scenario load_scenario_file(Problems& problems, const Overrides& overrides);

}  // namespace throng::cli
