#include "scenario/load.h"

#include <fmt/core.h>

#include <utility>

#include "base/file.h"
#include "base/function_ref.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "scenario/building.h"
#include "scenario/catalogue.h"
#include "scenario/changes.h"
#include "scenario/check.h"
#include "scenario/jupedsim/geometry.h"
#include "scenario/jupedsim/project.h"
#include "scenario/native_format.h"

namespace throng {
namespace {

constexpr std::string_view spread_key = "spread";

using SettingVisitor = FunctionRef<void(std::string_view key, std::string_view value)>;

void for_each_setting(const Overrides& overrides, SettingVisitor visit) {
  for (const std::string_view setting : overrides.settings) {
    try {
      const std::size_t equals = setting.rfind('=');
      if (equals == std::string_view::npos) throw InputError("write KEY=VALUE");
      visit(trim(setting.substr(0, equals)), setting.substr(equals + 1));
    } catch (const InputError& error) {
      throw InputError(fmt::format("--set {}: {}", one_line(setting), error.what()));
    }
  }
}

// Another model brings its own time step and defaults. What describes the people and their routes stays.
void change_model(Scenario& scenario, const std::string& model) {
  if (std::exchange(scenario.model, model) == model) return;
  scenario.dt.reset();
  const auto of_the_old_model = [](const auto& entry) {
    return entry.first != "desired_speed" && entry.first != "radius" && !is_shared_parameter(entry.first);
  };
  std::erase_if(scenario.parameters, of_the_old_model);
  for (Group& group : scenario.groups) std::erase_if(group.parameters, of_the_old_model);
}

void apply(const Overrides& overrides, Scenario& scenario) {
  if (!overrides.model.empty()) change_model(scenario, model_spec(overrides.model).name);
  if (!overrides.router.empty()) set_parameter(scenario, "router", router_name(overrides.router));
  if (overrides.seed) scenario.seed = *overrides.seed;
  if (overrides.dt) scenario.dt = overrides.dt;
  if (overrides.duration) scenario.duration = overrides.duration;
  if (overrides.fps) scenario.fps = *overrides.fps;
  for_each_setting(overrides, [&](std::string_view key, std::string_view value) {
    if (key != spread_key) set_parameter(scenario, key, value);
  });
}

XmlElement only_root(XmlDocument& document, std::string_view text, const std::string& file) {
  if (const auto fault = document.parse(text)) throw_at(file, fault->line, fault->cause);
  const std::vector<XmlElement> roots = document.roots();
  if (roots.empty()) throw_at(file, 0, "the file holds no element");
  if (roots.size() > 1)
    throw_at(file, roots[1].line(), "a scenario has one top-level element, and here is a second");
  return roots.front();
}

}  // namespace

Scenario parse_scenario(std::string_view text, Problems& problems, const Overrides& overrides) {
  XmlDocument document;
  const XmlElement root = only_root(document, text, problems.file());
  std::optional<Spread> spread;
  for_each_setting(overrides, [&](std::string_view key, std::string_view value) {
    if (key == spread_key) spread = parse_spread(value);
  });
  if (root.is("geometry") || root.is("JPScore")) {
    throw_at(problems.file(), 0,
             "this is only a part of a JuPedSim project; give the project file that names it");
  }
  const bool project = root.is("JuPedSim");
  Scenario scenario = project ? jupedsim::read_project(root, problems, !overrides.model.empty())
                              : read_native(root, problems, spread);
  scenario.files = problems.files();
  // The rest would only repeat, in other words, that some room or door could not be read.
  if (project) problems.throw_if_errors();
  settle_building(scenario, problems);
  if (scenario.name.empty()) scenario.name = as_utf8(stem_of(problems.file()));
  apply(overrides, scenario);
  check_scenario(scenario, problems);
  problems.throw_if_errors();
  return scenario;
}

Scenario load_jupedsim_geometry(const std::string& path) {
  Problems problems(path);
  XmlDocument document;
  const XmlElement root = only_root(document, read_text(path, limits::scenario_bytes), path);
  Scenario scenario;
  ElementReader::visit(root, problems,
                       [&](ElementReader& element) { jupedsim::read_geometry(element, scenario); });
  problems.throw_if_errors();
  return scenario;
}

Scenario load_scenario(Problems& problems, const Overrides& overrides) {
  return parse_scenario(read_text(problems.file(), limits::scenario_bytes), problems, overrides);
}

}  // namespace throng
