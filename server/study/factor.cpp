#include "study/factor.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "base/text.h"
#include "scenario/settings.h"
#include "scenario/value_list.h"

namespace throng::study {
namespace {

// Empty unless the text is two or three numbers with colons between them, or two with "..".
std::vector<double> ends_and_step(std::string text) {
  if (const std::size_t dots = text.find(".."); dots != std::string::npos) text.replace(dots, 2, ":");
  const std::vector<std::string_view> words = split(text, ":");
  if (text.find(':') == std::string::npos || words.empty() || !to_number(words.front())) return {};
  if (words.size() < 2 || words.size() > 3) throw InputError("write FROM:TO, or FROM:TO:STEP");
  std::vector<double> numbers(words.size());
  std::ranges::transform(words, numbers.begin(), [](std::string_view word) { return parse_number(word); });
  return numbers;
}

void read_values(std::string_view text, Factor& factor) {
  if (auto list = parse_python_list(text)) {
    factor.values = std::move(*list);
    return;
  }
  const std::vector<double> numbers = ends_and_step(std::string(text));
  if (numbers.empty()) {
    factor.values = split_list(text);
  } else if (numbers.size() == 2) {
    factor.range = {numbers[0], numbers[1]};
  } else {
    factor.step = std::abs(numbers[2]);
    factor.values =
        stepped_values(numbers[0], numbers[1], numbers[1] < numbers[0] ? -factor.step : numbers[2]);
    factor.range = {std::min(numbers[0], numbers[1]), std::max(numbers[0], numbers[1])};
  }
}

void require_distinct(const std::vector<std::string>& values) {
  std::unordered_set<std::string> seen;
  for (const std::string& value : values) {
    const std::optional<double> number = to_number(value);
    if (!seen.insert(number ? format_number(*number) : value).second)
      throw InputError(in_quotes(value) + " is there twice; --seeds repeats a design");
  }
}

}  // namespace

std::string Factor::at(double share) const {
  const double span = range.max - range.min;
  double value = 0;
  if (step > 0) {
    const double steps = std::floor(span / step + 1e-9);
    value = range.min + step * std::min(steps, std::floor(share * (steps + 1)));
    if (std::abs(value) < 1e-9 * step) value = 0;
  } else {
    const double last_digit = std::pow(10, std::floor(std::log10(span)) - 4);
    value = last_digit * std::round((range.min + share * span) / last_digit);
  }
  return fmt::format("{:.14g}", std::clamp(value, range.min, range.max) + 0.0);
}

Factor parse_factor(std::string_view text, std::span<const NamedParameter> declared) {
  const std::size_t equals = text.rfind('=');
  Factor factor{.key = std::string(trim(text.substr(0, equals)))};
  if (factor.key.empty()) throw InputError("write KEY=A,B,C or KEY=FROM:TO:STEP or KEY=FROM:TO");
  const auto named = std::ranges::find_if(
      declared, [&](const auto& each) { return equal_ignoring_case(each.name, factor.key); });
  factor.step = named != declared.end() ? named->step : counts_people(factor.key) ? 1 : 0;
  if (equals != std::string_view::npos) {
    read_values(text.substr(equals + 1), factor);
  } else if (named != declared.end()) {
    factor.range = named->range;
  }
  require_distinct(factor.values);
  if (!factor.is_interval()) return factor;
  if (!std::isfinite(factor.range.max - factor.range.min)) {
    std::vector<std::string> names(declared.size());
    std::ranges::transform(declared, names.begin(), &NamedParameter::name);
    throw InputError("give its values, since the scenario declares no min and max for it" +
                     (named == declared.end() ? suggestion(factor.key, names) : ""));
  }
  if (factor.range.min >= factor.range.max) throw InputError("an interval must start below its end");
  return factor;
}

}  // namespace throng::study
