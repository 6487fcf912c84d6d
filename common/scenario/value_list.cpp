#include "scenario/value_list.h"

#include <fmt/format.h>

#include <cmath>

#include "base/error.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

namespace throng {
namespace {

constexpr double slack = 1e-9;  // of a step; 0.3 / 0.1 is just below 3

std::vector<std::string> evenly(double first, double step, double count) {
  if (!(count >= 1)) throw InputError("this range is empty");
  if (count > limits::trials)
    throw InputError(fmt::format("this range has more values than the limit of {}", limits::trials));
  std::vector<std::string> values(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double value = first + static_cast<double>(i) * step;
    values[i] = fmt::format("{:.12g}", std::abs(value) < slack * std::abs(step) ? 0 : value);
  }
  return values;
}

void require_step(double step) {
  if (step == 0) throw InputError("the step is 0");
}

std::vector<std::string> up_to_but_without(std::vector<double> numbers) {
  if (numbers.empty() || numbers.size() > 3) throw InputError("a range takes one to three numbers");
  if (numbers.size() == 1) numbers.insert(numbers.begin(), 0);
  numbers.resize(3, 1);
  require_step(numbers[2]);
  return evenly(numbers[0], numbers[2], std::ceil((numbers[1] - numbers[0]) / numbers[2] - slack));
}

std::vector<std::string> linspace(std::vector<double> numbers) {
  if (numbers.size() < 2 || numbers.size() > 3) throw InputError("linspace takes two ends and a count");
  numbers.resize(3, 50);
  const double count = std::floor(numbers[2]);
  return evenly(numbers[0], count > 1 ? (numbers[1] - numbers[0]) / (count - 1) : 0, count);
}

}  // namespace

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> pieces(1);
  int depth = 0;
  for (const char c : text) {
    depth += (c == '(') - (c == ')');
    c == ',' && depth == 0 ? void(pieces.emplace_back()) : pieces.back().push_back(c);
  }
  if (pieces.size() > 1 && trim(pieces.back()).empty()) pieces.pop_back();
  for (std::string& piece : pieces) {
    piece = std::string(trim(piece));
    if (piece.empty()) throw InputError("a value is missing from the list");
  }
  return pieces;
}

std::vector<std::string> stepped_values(double first, double last, double step) {
  require_step(step);
  return evenly(first, step, std::floor((last - first) / step + slack) + 1);
}

std::optional<std::vector<std::string>> parse_python_list(std::string_view text) {
  text = trim(text);
  if (text.starts_with('[')) {
    if (!text.ends_with(']')) throw InputError("a list that starts with [ must end with ]");
    return split_list(text.substr(1, text.size() - 2));
  }
  const std::size_t bracket = text.find('(');
  std::string function = lower_case(trim(text.substr(0, bracket)));
  if (function.starts_with("np.") || function.starts_with("numpy."))
    function.erase(0, function.find('.') + 1);
  if (bracket == std::string_view::npos ||
      (function != "range" && function != "arange" && function != "linspace"))
    return std::nullopt;
  if (!text.ends_with(')')) throw InputError(fmt::format("nothing may follow the ) of {}", function));
  std::vector<double> numbers;
  for (const std::string& argument : split_list(text.substr(bracket + 1, text.size() - bracket - 2)))
    numbers.push_back(parse_number(argument));
  return function == "linspace" ? linspace(numbers) : up_to_but_without(numbers);
}

}  // namespace throng
