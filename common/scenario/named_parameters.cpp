#include "scenario/named_parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/expression.h"
#include "base/limits.h"
#include "base/text.h"
#include "scenario/element_reader.h"

namespace throng {
namespace {

constexpr std::string_view opening = "${";
constexpr std::string_view tag = "parameter";

class Expander {
 public:
  Expander(XmlDocument& document, Problems& problems) : document_(document), problems_(problems) {}

  std::vector<NamedParameter> expand(XmlElement root, Settings& settings) && {
    for (const XmlElement child : root.children()) {
      if (!child.is(tag)) continue;
      if (parameters_.size() == limits::named_parameters) {
        throw_at(problems_.file(), child.line(),
                 fmt::format("there are more parameters than the limit of {}", limits::named_parameters));
      }
      expand_within(child);
      ElementReader::visit(child, problems_, [&](ElementReader& element) { declare(element, settings); });
    }
    problems_.throw_if_errors();
    expand_within(root);
    problems_.throw_if_errors();
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (used_[i]) continue;
      problems_.warn(parameters_[i].place,
                     fmt::format("the parameter {0} is never used; write ${{{0}}} where it applies",
                                 parameters_[i].name));
    }
    return std::move(parameters_);
  }

 private:
  void declare(ElementReader& element, Settings& settings) {
    NamedParameter parameter{.name = element.required_text("name"), .place = element.place()};
    element.read("min", parameter.range.min, {});
    element.read("max", parameter.range.max, {.min = parameter.range.min});
    element.read("step", parameter.step, {.min = 0});
    element.ignore({"unit"});
    if (!element.has("value")) element.error("<parameter> needs the attribute value");
    element.read("value", parameter.value, parameter.range);
    if (parameter.name.empty()) return;
    const std::string key = lower_case(parameter.name);
    if (!Expression::is_plain_name(key) || key.find('.') != std::string::npos || key == "seed" ||
        key == "model") {
      return element.error(
          fmt::format("{} cannot name a parameter: use letters, digits and _, and not model, seed or pi",
                      in_quotes(parameter.name)));
    }
    if (index_of(key) < parameters_.size())
      return element.error(fmt::format("there is already a parameter {}", parameter.name));
    settings.take(parameter.name,
                  [&](std::string_view text) { parameter.value = parse_number(text, parameter.range); });
    parameters_.push_back(std::move(parameter));
    used_.push_back(false);
  }

  std::size_t index_of(std::string_view name) const {
    const auto is_it = [&](const NamedParameter& parameter) {
      return equal_ignoring_case(parameter.name, name);
    };
    return std::ranges::find_if(parameters_, is_it) - parameters_.begin();
  }

  void expand_within(XmlElement element) {
    for (const auto& [name, value, line] : element.attributes()) {
      if (value.find(opening) == std::string_view::npos) continue;
      try {
        document_.set_attribute(element, name, expanded(value));
      } catch (const InputError& error) {
        problems_.error(line, fmt::format("{} of <{}>: {}", name, element.name(), error.what()));
        if (element.is(tag) && name != "name")
          document_.set_attribute(element, name, "1");  // one error is enough
      }
    }
    for (const XmlElement child : element.children()) {
      if (!child.is(tag)) expand_within(child);
    }
  }

  std::string expanded(std::string_view text) {
    std::string result;
    for (std::size_t at = text.find(opening); at != std::string_view::npos; at = text.find(opening)) {
      result += text.substr(0, at);
      const bool escaped = at > 0 && text[at - 1] == '$';
      text.remove_prefix(at + opening.size());
      if (escaped) {
        result += '{';
        continue;
      }
      const std::size_t end = text.find('}');
      if (end == std::string_view::npos)
        throw InputError("an expression that starts with ${ must end with }");
      // Fifteen digits make 0.1 * 30 a whole number, and adding 0 turns -0 into 0.
      result += fmt::format("{:.15g}", calculate(text.substr(0, end)) + 0.0);
      text.remove_prefix(end + 1);
    }
    return result += text;
  }

  double calculate(std::string_view text) {
    const double result =
        Expression(text).evaluate([this](const std::string& name) { return value_of(name); });
    if (!std::isfinite(result)) throw InputError(in_quotes(text) + " has no finite value");
    return result;
  }

  double value_of(const std::string& name) {
    if (const std::size_t index = index_of(name); index < parameters_.size()) {
      used_[index] = true;
      return parameters_[index].value;
    }
    std::vector<std::string> names(parameters_.size());
    std::ranges::transform(parameters_, names.begin(), &NamedParameter::name);
    throw InputError(
        fmt::format("no parameter {} has been declared{}", in_quotes(name), suggestion(name, names)));
  }

  XmlDocument& document_;
  Problems& problems_;
  std::vector<NamedParameter> parameters_;
  std::vector<bool> used_;
};

}  // namespace

std::vector<NamedParameter> expand_parameters(XmlDocument& document, XmlElement root, Settings& settings,
                                              Problems& problems) {
  return Expander(document, problems).expand(root, settings);
}

std::string escape_expressions(std::string_view text) {
  std::string result;
  for (std::size_t at = text.find(opening); at != std::string_view::npos; at = text.find(opening)) {
    result.append(text.substr(0, at)).append("$").append(opening);
    text.remove_prefix(at + opening.size());
  }
  return result += text;
}

}  // namespace throng
