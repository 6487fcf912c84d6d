#include "recording/text_cells.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/number.h"
#include "base/text.h"

namespace throng {
namespace {

// Blanks only line the columns up, so they may repeat.
void split_at_blanks(Cells& cells, std::string_view line, char blank, char another) {
  cells.clear();
  for (std::size_t start = 0, end = 0; start < line.size(); start = ++end) {
    while (end < line.size() && line[end] != blank && line[end] != another) ++end;
    const std::string_view cell = trim(line.substr(start, end - start));
    if (!cell.empty()) cells.push_back(cell);
  }
}

void split_at(Cells& cells, std::string_view line, char separator) {
  cells.clear();
  bool quoted = false;
  for (std::size_t start = 0, end = 0; start <= line.size(); start = ++end) {
    for (; end < line.size() && (quoted || line[end] != separator); ++end)
      quoted = quoted != (line[end] == '"');
    cells.push_back(line.substr(start, end - start));
  }
}

std::size_t count_to_last_value(const Cells& cells) {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

}  // namespace

// A comma is decimal wherever something else separates the values. Spreadsheets may put any cell in quotes.
void read_cells(std::string_view line, Cells& cells) {
  cells.clear();
  if (line.find(';') != std::string_view::npos) {
    split_at(cells, line, ';');
  } else if (line.find('\t') != std::string_view::npos) {
    split_at_blanks(cells, line, '\t', '\t');
  }
  if (cells.size() < 4) split_at_blanks(cells, line, ' ', '\t');
  if (cells.size() < 4 || cells[0].find(',') != std::string_view::npos || cells[1].starts_with(','))
    split_at(cells, line, ',');
  for (std::string_view& cell : cells) {
    cell = trim(cell);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = trim(cell.substr(1, cell.size() - 2));
  }
  if (count_to_last_value(cells) == 0) cells.clear();
}

void RowWidth::take_heading(const Cells& names) {
  width_ = count_to_last_value(names);
  measure_ = "the heading";
}

bool RowWidth::is_whole(const Cells& cells, LineNumber line) {
  if (short_row_ != 0)
    throw_at(path_, short_row_, fmt::format("this row has fewer than the {} values of {}", width_, measure_));
  const std::size_t values = count_to_last_value(cells);
  if (width_ == 0) width_ = values;
  if (values > width_)
    throw_at(path_, line,
             fmt::format("this row has {} values, but {} has {}; is one of those empty?", values, measure_,
                         width_));
  if (cells.size() < width_) short_row_ = line;
  return short_row_ == 0;
}

void DecimalCommas::settle(std::string_view line, Cells& cells) {
  const auto has_comma = [](std::string_view text) { return text.find(',') != std::string_view::npos; };
  if (!has_comma(line) || line.starts_with('#') || std::ranges::none_of(cells, has_comma)) return;
  known_ =
      known_ || line.find(';') != std::string_view::npos ||
      std::ranges::any_of(cells, [&](std::string_view cell) { return has_comma(cell) && to_number(cell); });
  if (!known_) return;
  copy_ = line;
  std::ranges::replace(copy_, ',', '.');
  for (std::string_view& cell : cells) {
    if (!cell.empty()) cell = std::string_view(copy_).substr(cell.data() - line.data(), cell.size());
  }
}

}  // namespace throng
