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

  /// It holds nothing, until something is added.
  static constexpr Range none() { return {infinity, -infinity}; }

  bool contains(double value) const { return value >= min && value <= max; }
  void add(double value) { add({value, value}); }
  void add(Range other) { *this = {other.min < min ? other.min : min, other.max > max ? other.max : max}; }

  bool operator==(const Range&) const = default;
};

/// A finite number, whatever the locale. Spaces round it, a plus sign and a decimal comma are accepted, but
/// not "1,234", where the comma may as well group thousands.
std::optional<double> to_number(std::string_view text);

/// As to_number, but throws an InputError that gives the cause.
double parse_number(std::string_view text, Range range = {});
std::int64_t parse_integer(std::string_view text, Range range = {});
bool parse_boolean(std::string_view text);

/// So that three steps of 0.1 s are 0.3 s. Never -0.
double to_nine_decimals(double value);

/// The least of 1, 2 or 5 times a power of ten that is no less.
double round_step(double least);

/// The shortest text that parses to the same value.
std::string format_number(double value);

}  // namespace throng
