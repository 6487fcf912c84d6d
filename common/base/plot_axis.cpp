#include "base/plot_axis.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace throng {

PlotAxis::PlotAxis(const std::vector<double>& values) {
  if (values.empty()) return;
  const auto [min, max] = std::ranges::minmax(values);
  const double room =
      max - min > 1e-9 * std::abs(max) ? 0.06 * (max - min) : std::max(0.1 * std::abs(max), 0.5);
  range_ = {min - room, max + room};
}

std::vector<PlotAxis::Tick> PlotAxis::ticks(double least_step) const {
  const double step = round_step(std::max((range_.max - range_.min) / 7, least_step));
  std::vector<Tick> ticks;
  for (int i = 0; i < 8; ++i) {
    const double value = (std::ceil(range_.min / step) + i) * step + 0.0;
    if (value <= range_.max) ticks.push_back({place(value), fmt::format("{:.10g}", value)});
  }
  return ticks;
}

}  // namespace throng
