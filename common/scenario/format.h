#pragma once

#include <string_view>

namespace throng {

enum class ScenarioFormat {
  Native,  ///< PEDSIM's scenes too.
  JuPedSim,
  CrowdMechanics,
  Vadere,
  Dxf,
  Wkt,
  Geometry,  ///< JuPedSim's, or CrowdMechanics'. It is no scenario, and nor are the rest.
  JuPedSimPart,
  CrowdMechanicsPart,
  JpsReport,
  Unknown,
};

/// Told by the start of a decoded text, never by a file's name.
ScenarioFormat format_of(std::string_view text);

}  // namespace throng
