#pragma once

#include "base/xml.h"
#include "scenario/scenario.h"
#include "scenario/scenario_files.h"

namespace throng::jupedsim {

/// Reads a project file and the geometry, events and routing files that it names. With `model_replaced`, the
/// user has chosen another model than the project's.
Scenario read_project(XmlElement root, ScenarioFiles& files, Problems& problems, bool model_replaced);

}  // namespace throng::jupedsim
