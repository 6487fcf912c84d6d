#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace throng {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Both ends belong to the range.
struct Range {
  double min = -infinity;
  double max = infinity;

  bool contains(double value) const { return value >= min && value <= max; }

  bool operator==(const Range&) const = default;
};

/// A finite number, whatever the locale. Spaces round it, a plus sign and a decimal comma are accepted, but
/// not "1,234", where the comma may as well group thousands.
std::optional<double> to_number(std::string_view text);

/// As to_number, but throws an InputError that gives the cause.
double parse_number(std::string_view text, Range range = {});
std::int64_t parse_integer(std::string_view text, Range range = {});
bool parse_boolean(std::string_view text);

/// The shortest text that parses to the same value.
std::string format_number(double value);

}  // namespace throng
