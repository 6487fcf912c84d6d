#include "scenario/parameters.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace throng {
namespace {

const std::string* value_in(const Parameters* values, std::string_view name) {
  if (!values) return nullptr;
  const auto found = values->find(name);
  return found == values->end() ? nullptr : &found->second;
}

}  // namespace

std::string ParameterSpec::normalise(std::string_view value) const {
  if (!choices.empty()) return choices[parse_choice(value, choices)];
  const Distribution distribution = Distribution::parse(value, range);
  if (scope != Scope::Person && !distribution.is_constant()) {
    throw InputError("this parameter takes a number, not a distribution");
  }
  return distribution.text();
}

const ParameterSpec* ModelSpec::find(std::string_view parameter) const {
  const auto found = std::ranges::find(parameters, parameter, &ParameterSpec::name);
  return found == parameters.end() ? nullptr : &*found;
}

std::vector<std::string> ModelSpec::parameter_names() const {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const ParameterSpec& parameter : parameters) names.push_back(parameter.name);
  return names;
}

const std::string& ParameterView::text(std::string_view name) const {
  const Parameters* of_preset = nullptr;
  if (const std::string* chosen = value_in(of_scenario_, "preset")) {
    const auto found = model_->presets.find(*chosen);
    if (found != model_->presets.end()) of_preset = &found->second;
  }
  for (const Parameters* values : {of_group_, of_scenario_, of_preset}) {
    if (const std::string* value = value_in(values, name)) return *value;
  }
  return spec(name).fallback;
}

Distribution ParameterView::distribution(std::string_view name) const {
  return Distribution::parse(text(name), spec(name).range);
}

const ParameterSpec& ParameterView::spec(std::string_view name) const {
  const ParameterSpec* found = model_->find(name);
  if (!found) throw std::logic_error(fmt::format("the model {} does not declare {}", model_->name, name));
  return *found;
}

}  // namespace throng
