#pragma once

#include "scenario/format.h"
#include "scenario/scenario.h"

namespace throng {

constexpr std::string_view scenario_formats = "native (.xml), dxf (.dxf), wkt (.wkt), jupedsim-geometry";

/// The one of these that is named or, without a name, that has the path's extension.
std::optional<ScenarioFormat> format_to_write(const std::string& path, std::string_view name);

/// The text of a settled scenario in one of these. What that cannot hold may be noted.
std::string write_scenario(const Scenario& scenario, ScenarioFormat format, Problems& problems);

/// An architect's drawing is never replaced by an export, which holds only a part of it: that is an
/// InputError.
void require_no_foreign_drawing(const std::string& path);

}  // namespace throng
