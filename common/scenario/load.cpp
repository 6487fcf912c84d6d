#include "scenario/load.h"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "scenario/building.h"
#include "scenario/cad/import.h"
#include "scenario/catalogue.h"
#include "scenario/changes.h"
#include "scenario/check.h"
#include "scenario/crowdmechanics.h"
#include "scenario/format.h"
#include "scenario/jupedsim/geometry.h"
#include "scenario/jupedsim/master.h"
#include "scenario/jupedsim/project.h"
#include "scenario/named_parameters.h"
#include "scenario/native_format.h"
#include "scenario/vadere/reader.h"

namespace throng {
namespace {

// Another model brings its own time step and defaults. What describes the people and their routes stays.
void change_model(Scenario& scenario, const std::string& model, Problems& problems) {
  const std::string old = std::exchange(scenario.model, model);
  if (old == model) return;
  scenario.dt.reset();
  std::set<std::string> dropped;
  const auto of_the_old_model = [&](const auto& entry) {
    const bool stays =
        entry.first == "desired_speed" || entry.first == "radius" || is_shared_parameter(entry.first);
    if (!stays) dropped.insert(entry.first);
    return !stays;
  };
  std::erase_if(scenario.parameters, of_the_old_model);
  for (Group& group : scenario.groups) {
    std::erase_if(group.parameters, of_the_old_model);
    add_defaults_of_kind(group, model);
  }
  if (!dropped.empty()) {
    problems.warn(0, fmt::format("{} takes its own defaults, and not what the file sets for {}: {}", model,
                                 old, join({dropped.begin(), dropped.end()}, ", ")));
  }
}

// The settings that are other words for options.
Overrides take_options(Settings& settings, Overrides overrides) {
  const auto number = [&](std::string_view key, std::optional<double>& value, Range range) {
    settings.take(key, [&](std::string_view text) { value = parse_number(text, range); });
  };
  settings.take("model", [&](std::string_view name) { overrides.model = model_spec(name).name; });
  overrides.seed.reset();  // it is among the settings
  settings.take("seed", [&](std::string_view text) { overrides.seed = parse_integer(text, {.min = 0}); });
  number("dt", overrides.dt, {limits::min_dt, limits::max_dt});
  number("duration", overrides.duration, {0, limits::seconds});
  number("fps", overrides.fps, {limits::min_fps, limits::max_fps});
  return overrides;
}

void apply(const Overrides& overrides, Scenario& scenario, Problems& problems) {
  if (!overrides.model.empty()) change_model(scenario, model_spec(overrides.model).name, problems);
  if (!overrides.router.empty()) set_parameter(scenario, "router", router_name(overrides.router));
  if (overrides.seed) scenario.seed = *overrides.seed;
  if (overrides.dt) scenario.dt = overrides.dt;
  if (overrides.duration) scenario.duration = overrides.duration;
  if (overrides.fps) scenario.fps = *overrides.fps;
}

Scenario read_vadere(ScenarioFiles& files, const Overrides& options, Problems& problems) {
  Scenario scenario = vadere::read_scenario(files.text(), problems,
                                            options.model.empty() ? "" : model_spec(options.model).name);
  problems.throw_if_errors();
  return scenario;
}

Scenario read_crowdmechanics(ScenarioFiles& files, Settings& settings, Problems& problems) {
  XmlDocument document;
  const XmlElement root = document.parse_with_one_root(files.text(), problems.file());
  crowdmechanics::FileNames names;
  for (auto [key, name] : {std::pair{"materials", &names.materials},
                           {"geometry", &names.geometry},
                           {"agents", &names.agents},
                           {"dynamics", &names.dynamics}})
    settings.take(key, [name](std::string_view text) { *name = text; });
  return read_case(root, names, crowdmechanics::Base::ParametersFile, files, problems).scenario;
}

// The file's own parameters and lists take their settings first, as they may be named like an option.
Scenario read_with_parameters(bool project, ScenarioFiles& files, Settings& settings, Overrides& options,
                              Problems& problems) {
  XmlDocument document;
  const XmlElement root = document.parse_with_one_root(files.text(), problems.file());
  std::vector<NamedParameter> named;
  if (project) {
    jupedsim::choose_from_master(document, root, settings, files, problems);
  } else {
    named = expand_parameters(document, root, settings, problems);
  }
  std::optional<Spread> spread;
  settings.take("spread", [&](std::string_view text) { spread = parse_spread(text); });
  options = take_options(settings, options);

  Scenario scenario = project ? jupedsim::read_project(root, files, problems, !options.model.empty())
                              : read_native(root, problems, spread);
  scenario.named_parameters = std::move(named);
  // The checks would only repeat, in other words, that some room or door could not be read.
  if (project) problems.throw_if_errors();
  return scenario;
}

Scenario read_any(ScenarioFiles& files, Settings& settings, Overrides& options, Problems& problems) {
  using enum ScenarioFormat;
  const ScenarioFormat format = format_of(files.text());
  if (format == Native || format == JuPedSim || format == Unknown)
    return read_with_parameters(format == JuPedSim, files, settings, options, problems);
  options = take_options(settings, options);
  switch (format) {
    case Vadere:
      return read_vadere(files, options, problems);
    case CrowdMechanics:
      return read_crowdmechanics(files, settings, problems);
    case Dxf:
      return cad::import_dxf(files.text(), {}, problems).scenario;
    case Wkt:
      return cad::import_wkt(files.text(), problems);
    case JpsReport:
      throw_at(problems.file(), 0, "this is a JPSreport ini; 'throng analyze' takes it");
    case CrowdMechanicsPart:
      throw_at(problems.file(), 0, "this is only a part of a CrowdMechanics case; give its Parameters file");
    default:
      throw_at(problems.file(), 0,
               "this is only a part of a JuPedSim project or a CrowdMechanics case; give the project or "
               "Parameters file");
  }
}

}  // namespace

Scenario load_scenario(ScenarioFiles& files, Problems& problems, const Overrides& overrides) {
  std::vector<std::string> given = overrides.settings;
  if (overrides.seed)
    given.insert(given.begin(), fmt::format("seed={}", *overrides.seed));  // for a master ini
  Settings settings(given);
  Overrides options = overrides;
  Scenario scenario = read_any(files, settings, options, problems);
  scenario.files = problems.files();
  settle_building(scenario, problems);
  if (scenario.name.empty()) scenario.name = as_utf8(stem_of(problems.file()));
  apply(options, scenario, problems);
  settings.apply_to(scenario);
  check_scenario(scenario, problems);
  problems.throw_if_errors();
  return scenario;
}

Scenario parse_scenario(std::string_view text, Problems& problems, const Overrides& overrides) {
  ScenarioFiles files(problems.file(), {{"", std::string(text)}});
  return load_scenario(files, problems, overrides);
}

void apply_setting(Scenario& scenario, const std::string& setting, Problems& problems) {
  Settings settings({setting});
  for (const NamedParameter& named : scenario.named_parameters)
    settings.take(named.name,
                  [](std::string_view) { throw InputError("this must be set when the file is read"); });
  apply(take_options(settings, {}), scenario, problems);
  settings.apply_to(scenario);
}

std::vector<NamedParameter> named_parameters_of(ScenarioFiles& files, const Overrides& overrides) {
  if (format_of(files.text()) != ScenarioFormat::Native) return {};
  XmlDocument document;
  Problems problems(files.path());
  Settings settings(overrides.settings);
  return expand_parameters(document, document.parse_with_one_root(files.text(), files.path()), settings,
                           problems);
}

std::vector<Axis> axes_of(ScenarioFiles& files) {
  if (format_of(files.text()) != ScenarioFormat::JuPedSim) return {};
  XmlDocument document;
  Problems problems(files.path());
  return jupedsim::master_axes(document.parse_with_one_root(files.text(), files.path()), files, problems);
}

std::optional<Scenario> load_bare_geometry(const std::string& text, Problems& problems) {
  const ScenarioFormat format = format_of(text);
  if (format == ScenarioFormat::Wkt) return cad::import_wkt(text, problems);
  if (format != ScenarioFormat::Geometry) return std::nullopt;
  Scenario scenario = parse_jupedsim_geometry(text, problems.file());
  scenario.model = default_model;
  return scenario;
}

Scenario parse_jupedsim_geometry(std::string_view text, const std::string& file) {
  Problems problems(file);
  XmlDocument document;
  Scenario scenario;
  ElementReader::visit(document.parse_with_one_root(text, file), problems,
                       [&](ElementReader& element) { jupedsim::read_geometry(element, scenario); });
  problems.throw_if_errors();
  return scenario;
}

Scenario load_scenario(Problems& problems, const Overrides& overrides) {
  ScenarioFiles files(problems.file());
  return load_scenario(files, problems, overrides);
}

}  // namespace throng
