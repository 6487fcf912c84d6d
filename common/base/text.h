#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// Removes white space, no-break spaces included, from both ends.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// The non-empty pieces between any of the separators.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// "1 wall", "2 walls".
std::string counted(std::size_t count, std::string_view noun);

/// At most `bytes` of UTF-8 text, cut between characters.
std::string_view shorten(std::string_view text, std::size_t bytes);

/// Replaces control characters by spaces, for text that must stay on its line.
std::string one_line(std::string_view text);

/// Users' text inside a message: in quotes, on one line and of bounded length.
std::string in_quotes(std::string_view text);

/// "; did you mean 'x'?" for the known word nearest to a misspelt one, or nothing if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// The index of a word among the choices, in any case. Another word is an InputError that lists them.
std::size_t parse_choice(std::string_view word, const std::vector<std::string>& choices);

/// In quotes if need be, and with an apostrophe before what a spreadsheet would take for a formula.
std::string csv_cell(std::string_view text);

bool is_utf8(std::string_view text);

}  // namespace throng
