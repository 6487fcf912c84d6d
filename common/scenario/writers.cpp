#include "scenario/writers.h"

#include "base/file.h"
#include "base/text.h"
#include "scenario/cad/export.h"
#include "scenario/jupedsim/geometry.h"
#include "scenario/native_format.h"

namespace throng {

std::optional<ScenarioFormat> format_to_write(const std::string& path, std::string_view name) {
  const auto is = [&](std::string_view known, std::string_view extension) {
    return name.empty() ? extension_of(path) == extension : equal_ignoring_case(name, known);
  };
  if (is("native", ".xml")) return ScenarioFormat::Native;
  if (is("dxf", ".dxf")) return ScenarioFormat::Dxf;
  if (is("wkt", ".wkt")) return ScenarioFormat::Wkt;
  if (equal_ignoring_case(name, "jupedsim-geometry")) return ScenarioFormat::Geometry;
  return std::nullopt;
}

std::string write_scenario(const Scenario& scenario, ScenarioFormat format, Problems& problems) {
  if (format == ScenarioFormat::Dxf) return cad::write_dxf(scenario);
  if (format == ScenarioFormat::Wkt) return cad::write_wkt(scenario, problems);
  return format == ScenarioFormat::Geometry ? jupedsim::write_geometry(scenario) : write_native(scenario);
}

void require_no_foreign_drawing(const std::string& path) {
  const std::string head =
      extension_of(path) == ".dxf" && is_file(path) ? File::open(path).read(0, 1000) : "";
  if (!head.empty() && head.find(cad::dxf_mark) == std::string::npos)
    throw_at(path, 0, "this drawing is not one of Throng's, so it is not replaced; name another file");
}

}  // namespace throng
