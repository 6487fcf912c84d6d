#include "scenario/writers.h"

#include "base/file.h"
#include "base/text.h"
#include "scenario/cad/export.h"
#include "scenario/jupedsim/geometry.h"
#include "scenario/native_format.h"

namespace throng {

ScenarioWriter scenario_writer(const std::string& path, const std::string& format) {
  const auto is = [&](std::string_view name, std::string_view extension) {
    return format.empty() ? extension_of(path) == extension : equal_ignoring_case(format, name);
  };
  if (is("native", ".xml")) return [](const Scenario& scenario, Problems&) { return write_native(scenario); };
  if (is("dxf", ".dxf")) return [](const Scenario& scenario, Problems&) { return cad::write_dxf(scenario); };
  if (is("wkt", ".wkt")) return cad::write_wkt;
  if (!equal_ignoring_case(format, "jupedsim-geometry")) return nullptr;
  return [](const Scenario& scenario, Problems&) { return jupedsim::write_geometry(scenario); };
}

}  // namespace throng
