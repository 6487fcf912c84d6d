#include "scenario/cad/import.h"

#include <fmt/core.h>
#include <fnmatch.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "geometry/wkt.h"
#include "scenario/cad/build.h"
#include "scenario/catalogue.h"

namespace throng::cad {
namespace {

constexpr double curve_tolerance = 0.01;  // m

std::vector<Role> roles_of(const std::vector<Layer>& layers, const ImportOptions& options,
                           const std::string& path) {
  std::vector<Role> roles = guess_roles(layers);
  std::vector<std::string> names(layers.size());
  std::ranges::transform(layers, names.begin(), &Layer::name);
  for (const auto& [pattern, role] : options.roles) {
    const auto is_it = [&wanted = pattern](const std::string& name) {
      return equal_ignoring_case(wanted, name);
    };
    const bool literal = std::ranges::any_of(names, is_it);
    bool found = false;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (literal ? !is_it(names[i]) : ::fnmatch(pattern.c_str(), names[i].c_str(), FNM_CASEFOLD) != 0)
        continue;
      roles[i] = role;
      found = true;
    }
    if (!found)
      throw_at(path, 0, fmt::format("it has no layer {}{}", in_quotes(pattern), suggestion(pattern, names)));
  }
  return roles;
}

Box bounds_of(const std::vector<Layer>& layers, const std::vector<Role>& roles) {
  Box bounds;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (roles[i] != Role::Nothing) bounds.add(layers[i].bounds);
  }
  return bounds;
}

Unit choose_unit(const DxfFile& file, const ImportOptions& options, Problems& problems) {
  if (options.unit) return *options.unit;
  const std::vector<Layer> layers = layers_of(file, 1, infinity);
  const Box bounds = bounds_of(layers, roles_of(layers, options, file.path));
  const double across = bounds.empty() ? 0 : bounds.longer_side();
  const std::optional<Unit> declared = Unit::declared(file.unit_code);
  Unit unit = Unit::likeliest(declared, across);
  if (declared && declared->metres == unit.metres) return unit;
  problems.warn(
      0, fmt::format("{}, so it is read in {}; --unit gives another",
                     declared ? fmt::format("in {}, as the file says, the plan would be {:.3g} m across",
                                            declared->name, across * declared->metres)
                              : "the file names no unit",
                     unit.name));
  return unit;
}

// A plan that was traced over a picture declares a unit, but is at the picture's scale.
void warn_of_odd_doors(const Scenario& scenario, Problems& problems) {
  constexpr Range usual_widths{0.5, 4};  // m
  constexpr std::size_t enough_to_tell = 10;
  std::vector<double> widths;
  widths.reserve(scenario.doors.size());
  for (const Door& door : scenario.doors) widths.push_back(length(door.segment.span()));
  if (widths.size() < enough_to_tell) return;
  std::ranges::sort(widths);
  if (const double median = widths[widths.size() / 2]; !usual_widths.contains(median))
    problems.warn(
        0,
        fmt::format("its doors are typically {:.2f} m wide; if it is drawn at some scale, --unit takes the "
                    "metres to one of its units",
                    median));
}

Scenario empty_scenario(const Problems& problems) {
  return {.name = as_utf8(stem_of(problems.file())), .model = std::string(default_model)};
}

void require_within_limits(const Box& bounds, const Problems& problems) {
  const Box allowed = Box::around({}, limits::coordinate);
  if (bounds.empty() || (allowed.contains(bounds.min) && allowed.contains(bounds.max))) return;
  throw_at(
      problems.file(), 0,
      fmt::format("something lies more than {} m from the origin; is the unit right?", limits::coordinate));
}

}  // namespace

void ImportOptions::assign(std::string_view text) {
  const std::size_t sign = text.rfind('=');
  if (sign == std::string_view::npos) throw InputError(in_quotes(text) + " is not of the form LAYER=ROLE");
  roles.emplace_back(trim(text.substr(0, sign)),
                     static_cast<Role>(parse_choice(trim(text.substr(sign + 1)), role_names())));
}

Import import_dxf(std::string_view text, const ImportOptions& options, Problems& problems) {
  const DxfFile file(text, problems.file());
  Import result{.unit = choose_unit(file, options, problems), .scenario = empty_scenario(problems)};
  result.layers = layers_of(file, result.unit.metres, curve_tolerance);
  result.roles = roles_of(result.layers, options, file.path);
  const Box bounds = bounds_of(result.layers, result.roles);
  require_within_limits(bounds, problems);
  const Sketch sketch = sketch_of(result.layers, result.roles, problems);
  if (bounds.empty()) return result;
  result.notes = build(sketch, options.density, result.scenario, problems);
  if (!options.unit) warn_of_odd_doors(result.scenario, problems);
  const Vec2 size = (result.scenario.bounds().empty() ? bounds : result.scenario.bounds()).size();
  const std::string& unit = result.unit.name;
  result.notes.insert(result.notes.begin(),
                      fmt::format("The plan is {:.1f} by {:.1f} m, read in {}.", size.x, size.y,
                                  to_number(unit) ? "units of " + unit + " m" : unit));
  return result;
}

Scenario import_wkt(const std::string& text, Problems& problems) {
  Scenario scenario = empty_scenario(problems);
  try {
    for (Region& region : regions_from_wkt(text)) add_room(std::move(region), scenario);
  } catch (const InputError&) {
    // GEOS tells no place, and no cause that would help.
  }
  if (scenario.surfaces.empty())
    throw_at(problems.file(), 0, "this is no walkable area in WKT, such as POLYGON ((0 0, 4 0, 4 2, 0 0))");
  require_within_limits(scenario.bounds(), problems);
  return scenario;
}

}  // namespace throng::cad
