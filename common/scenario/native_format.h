#pragma once

#include <optional>
#include <string>

#include "base/xml.h"
#include "scenario/scenario.h"

// Throng's own XML, of which the scenes of PEDSIM and pedsim_ros are a subset. See docs/scenarios.md.
namespace throng {

constexpr int native_format_version = 1;

/// What dx and dy of a cluster measure. PEDSIM's program takes the full width, though its manual says half.
enum class Spread { FullWidth, HalfWidth };

/// "full" or "half"; anything else is an InputError.
Spread parse_spread(std::string_view text);

/// Reads as much as it can and notes the rest in `problems`. A `spread` takes the place of the file's.
Scenario read_native(XmlElement root, Problems& problems, std::optional<Spread> spread = std::nullopt);

/// Reading the text gives a scenario that runs to the same result.
std::string write_native(const Scenario& scenario);

}  // namespace throng
