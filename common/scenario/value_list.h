#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// A key, and the values that it takes in turn.
struct Axis {
  std::string key;
  std::vector<std::string> values;
};

/// The pieces between the commas that are outside all brackets, trimmed. An empty one is an InputError.
std::vector<std::string> split_list(std::string_view text);

/// From `first` in steps up to `last`, which is included if a step meets it.
std::vector<std::string> stepped_values(double first, double last, double step);

/// The values of "[A, B]", "range(...)", "arange(...)" or "linspace(...)", which mean what they do in Python.
/// Nothing for other text. The text is parsed and never run, so anything but numbers inside the brackets of a
/// function is an InputError.
std::optional<std::vector<std::string>> parse_python_list(std::string_view text);

}  // namespace throng
