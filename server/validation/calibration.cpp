#include "validation/calibration.h"

#include <fmt/core.h>

#include "base/text.h"
#include "validation/measured.h"
#include "validation/setups.h"

namespace throng::validation {

Calibration calibration() {
  std::string elements;
  std::vector<std::string> terms;
  const auto next_place = [&] { return Vec2{25.0 * static_cast<double>(terms.size()), 0}; };
  const auto add_flow = [&](const Setup& setup, measured::Run truth) {
    elements += setup.elements;
    terms.push_back(fmt::format("2 * ((line.{}.flow / {} - 1) / 0.1)^2", setup.name, truth.flow));
  };
  add_flow(narrow_bottleneck(next_place()), measured::narrow_bottleneck);
  add_flow(wide_bottleneck(next_place()), measured::wide_bottleneck);
  for (const double density : {0.63, 1.14, 1.62, 1.87, 2.11, 2.38, 2.87}) {
    const Setup setup = filled_corridor(density, next_place());
    elements += setup.elements;
    // Four straight lines are within 0.03 m/s of the measured speeds up to 3.1 people a square metre.
    terms.push_back(fmt::format(
        "((area.{0}.speed - max(min(1.37, 1.63 - 0.4 * area.{0}.density, 2.17 - 0.72 * area.{0}.density), "
        "0.9 - 0.185 * area.{0}.density)) / 0.15)^2",
        setup.name));
  }
  return {scenario_text("Calibration", elements, 200), join(terms, " + ")};
}

}  // namespace throng::validation
