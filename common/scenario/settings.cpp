#include "scenario/settings.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/containers.h"
#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/changes.h"

namespace throng {
namespace {

void require_ordered_times(const Scenario& scenario) {
  for (const Group& group : scenario.groups) {
    if (group.schedule.end < group.schedule.start)
      throw InputError("until is earlier than start for " + describe(group));
  }
}

/// A key that is an attribute of <agent> or <source>, and no parameter of a model.
struct GroupKey {
  std::string_view name;
  bool only_of_sources;
  void (*set)(Group&, std::string_view);
};

// clang-format off
constexpr std::array<GroupKey, 5> group_keys = {{
  {"n", false, [](Group& g, std::string_view text) { g.count = parse_integer(text, {0, limits::agents}); }},
  {"start", false, [](Group& g, std::string_view text) { g.schedule.start = parse_number(text, limits::times); }},
  {"every", true, [](Group& g, std::string_view text) { g.schedule.set_interval(text); }},
  {"until", true, [](Group& g, std::string_view text) { g.schedule.end = parse_number(text, limits::times); }},
  {"total", true, [](Group& g, std::string_view text) { g.schedule.total = parse_integer(text, {0, UINT32_MAX}); }},
}};
// clang-format on

std::string last_word_of(std::string_view key) {
  return lower_case(key.substr(key.rfind('.') + 1));
}

void set_on_groups(const GroupKey& attribute, std::string_view key, std::string_view text,
                   Scenario& scenario) {
  const std::size_t dot = key.rfind('.');
  const Group* named =
      dot == std::string_view::npos ? nullptr : &scenario.groups[group_index(scenario, key.substr(0, dot))];
  bool any = false;
  for (Group& group : scenario.groups) {
    if ((named && &group != named) || (attribute.only_of_sources && !group.schedule.repeats())) continue;
    attribute.set(group, text);
    any = true;
  }
  if (!any) throw InputError(attribute.only_of_sources ? "only a source has this" : "there is no group");
}

}  // namespace

BadSetting::BadSetting(std::string bad_key, std::string_view setting, std::string why)
    : InputError(fmt::format("--set {}: {}", one_line(setting), why)),
      key(std::move(bad_key)),
      cause(std::move(why)) {}

Settings::Settings(const std::vector<std::string>& settings) {
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.rfind('=');
    if (equals == std::string::npos) throw BadSetting(setting, setting, "write KEY=VALUE");
    left_.push_back({std::string(trim(setting.substr(0, equals))), setting.substr(equals + 1)});
  }
}

void Settings::attempt(const Setting& setting, FunctionRef<void()> act) {
  try {
    act();
  } catch (const InputError& error) {
    throw BadSetting(setting.key, setting.key + "=" + setting.value, error.what());
  }
}

void Settings::take(std::string_view key, FunctionRef<void(std::string_view)> use) {
  offered_keys_.emplace_back(key);
  const auto is_meant = [&](const Setting& setting) { return equal_ignoring_case(setting.key, key); };
  for (const Setting& setting : left_) {
    if (is_meant(setting)) attempt(setting, [&] { use(trim(setting.value)); });
  }
  std::erase_if(left_, is_meant);
}

void Settings::apply_to(Scenario& scenario) const {
  for (const Setting& setting : left_) attempt(setting, [&] { apply(setting, scenario); });
  // Only now, since one setting may mend what another has left.
  for (const Setting& setting : left_) {
    const std::string name = last_word_of(setting.key);
    if (name == "start" || name == "until") attempt(setting, [&] { require_ordered_times(scenario); });
  }
}

void Settings::apply(const Setting& setting, Scenario& scenario) const {
  const std::string name = last_word_of(setting.key);
  const auto* attribute = std::ranges::find(group_keys, name, &GroupKey::name);
  if (attribute != group_keys.end()) return set_on_groups(*attribute, setting.key, setting.value, scenario);
  const ModelSpec& model = model_spec(scenario.model);
  if (!model.find(name)) {
    std::vector<std::string> keys = offered_keys_;
    append(keys, model.parameter_names());
    for (const GroupKey& key : group_keys) keys.emplace_back(key.name);
    std::string hint = suggestion(setting.key, keys);
    if (hint.empty()) hint = suggestion(name, keys);
    throw InputError(fmt::format("neither the scenario nor the model {} has a parameter {}{}", model.name,
                                 in_quotes(name),
                                 hint.empty() ? "; 'throng models' lists the model's" : hint));
  }
  set_parameter(scenario, setting.key, name == "router" ? router_name(setting.value) : setting.value);
}

bool counts_people(std::string_view key) {
  const std::string name = last_word_of(key);
  return name == "n" || name == "total" || name == "number";
}

}  // namespace throng
