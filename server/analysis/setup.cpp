#include "analysis/setup.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"

namespace throng::analysis {

const std::vector<std::string>& rules_names() {
  static const std::vector<std::string> names = {"pedpy", "jpsreport", "jpsreport-0.7"};
  return names;
}

std::vector<std::size_t> storeys_under(const Gauge& gauge, Floors& floors) {
  if (gauge.surface != no_surface || floors.layout().surfaces.empty())
    return {floors.storeys().of_surface(gauge.surface)};
  std::vector<std::size_t> found;
  for (std::size_t storey = 0; storey < floors.storeys().count(); ++storey) {
    if (std::ranges::any_of(gauge.probes(), [&](Vec2 point) { return floors.area(storey).contains(point); }))
      found.push_back(storey);
  }
  if (found.empty())
    throw InputError(gauge.description() + " lies outside the walkable area; is it in metres?");
  return found;
}

void Setup::add(const Gauge& gauge, Floors& floors) {
  for (const std::size_t storey : storeys_under(gauge, floors)) {
    if (gauge.is_line()) {
      lines.push_back({gauge, {storey}});
    } else {
      areas.push_back({gauge, {storey}});
    }
  }
}

std::string Setup::label_of(const Gauge& gauge, Level level) const {
  const auto namesake = [&](const auto& other) { return other.gauge.name == gauge.name; };
  const bool alone = (gauge.is_line() ? std::ranges::count_if(lines, namesake)
                                      : std::ranges::count_if(areas, namesake)) <= 1;
  return alone ? gauge.name : fmt::format("{}, floor {}", gauge.name, level.storey);
}

}  // namespace throng::analysis
