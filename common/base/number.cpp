#include "base/number.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace throng {
namespace {

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  return value;
}

bool may_group_thousands(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t comma = text.find(',');
  return comma >= 1 && comma <= 3 && text.size() == comma + 4 && text[0] != '0' &&
         std::ranges::count_if(text, [](char c) { return c < '0' || c > '9'; }) == 1;
}

void require_within(Range range, double value, std::string_view text) {
  if (range.contains(value)) return;
  throw InputError(
      value < range.min
          ? fmt::format("{} is too small; the least is {}", trim(text), format_number(range.min))
          : fmt::format("{} is too large; the limit is {}", trim(text), format_number(range.max)));
}

}  // namespace

std::optional<double> to_number(std::string_view text) {
  text = trim(text);
  std::optional<double> value = whole_text_as<double>(text);
  if (!value && !may_group_thousands(text)) {
    constexpr std::string_view typeset_minus = "\xE2\x88\x92";
    std::string plain(text);
    if (plain.starts_with(typeset_minus)) plain.replace(0, typeset_minus.size(), 1, '-');
    std::ranges::replace(plain, ',', '.');
    value = whole_text_as<double>(plain);
  }
  return value && std::isfinite(*value) ? value : std::nullopt;
}

double parse_number(std::string_view text, Range range) {
  const std::optional<double> value = to_number(text);
  if (!value) {
    throw InputError(in_quotes(text) +
                     (may_group_thousands(trim(text))
                          ? " is ambiguous; write a decimal point, or thousands without a comma"
                          : " is not a number"));
  }
  require_within(range, *value, text);
  return *value;
}

std::int64_t parse_integer(std::string_view text, Range range) {
  if (const auto exact = whole_text_as<std::int64_t>(trim(text))) {
    require_within(range, static_cast<double>(*exact), text);
    return *exact;
  }
  // "1e6" and "20.0" are whole too, as far as a double holds them exactly.
  const double value = parse_number(text, {std::max(range.min, -0x1p53), std::min(range.max, 0x1p53)});
  if (value != std::floor(value)) throw InputError(in_quotes(text) + " is not a whole number");
  return static_cast<std::int64_t>(value);
}

bool parse_boolean(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word == "true" || word == "yes" || word == "1") return true;
  if (word == "false" || word == "no" || word == "0") return false;
  throw InputError(in_quotes(text) + " is neither true nor false");
}

double to_nine_decimals(double value) {
  return std::round(value * 1e9) / 1e9 + 0.0;
}

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

std::string format_number(double value) {
  return fmt::format("{}", value);
}

}  // namespace throng
