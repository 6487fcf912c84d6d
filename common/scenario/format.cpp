#include "scenario/format.h"

#include "base/text.h"
#include "base/xml.h"
#include "scenario/cad/dxf_file.h"

namespace throng {

ScenarioFormat format_of(std::string_view text) {
  using enum ScenarioFormat;
  const std::string start = lower_case(trim(text).substr(0, 20));
  if (start.starts_with('{') || start.starts_with("//") || start.starts_with("/*")) return Vadere;
  if (start.starts_with("polygon") || start.starts_with("multipolygon") ||
      start.starts_with("geometrycollection"))
    return Wkt;
  if (!start.starts_with('<')) return cad::is_dxf(text) ? Dxf : Unknown;

  const std::string root = root_tag_of(text);
  if (root == "jupedsim") return JuPedSim;
  if (root == "parameters") return CrowdMechanics;
  if (root == "geometry") return Geometry;
  if (root == "jpscore" || root == "routing" || root == "traffic") return JuPedSimPart;
  if (root == "materials" || root == "agents" || root == "interactions") return CrowdMechanicsPart;
  return root == "jpsreport" ? JpsReport : Native;
}

}  // namespace throng
