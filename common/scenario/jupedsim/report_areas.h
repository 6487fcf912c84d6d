#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/gauge.h"
#include "scenario/element_reader.h"

// The part of a JPSreport ini that is scenery, and that viewers show too.
namespace throng::jupedsim {

struct ReportArea {
  Gauge gauge;  ///< Its name is the id. It may have no corners, as an area that no method uses.
  std::optional<double> z;
  std::optional<double> length;  ///< m, in the direction of walking
};

/// The lines and areas under the ini's root.
std::vector<ReportArea> read_report_areas(ElementReader& root);

/// The path of the geometry file that it names, or nothing.
std::string read_report_geometry(ElementReader& root);

/// A number, or nothing for JPSreport's "None".
std::optional<double> read_number_or_none(ElementReader& element, std::string_view key, Range range);

}  // namespace throng::jupedsim
