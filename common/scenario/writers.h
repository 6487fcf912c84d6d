#pragma once

#include "scenario/scenario.h"

namespace throng {

/// The text of a settled scenario in one format. What that cannot hold may be noted.
using ScenarioWriter = std::string (*)(const Scenario& scenario, Problems& problems);

constexpr std::string_view scenario_formats = "native (.xml), dxf (.dxf), wkt (.wkt), jupedsim-geometry";

/// Null if neither the format nor, without one, the path's extension is among these.
ScenarioWriter scenario_writer(const std::string& path, const std::string& format);

}  // namespace throng
