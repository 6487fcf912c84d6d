#include "run/tables/table_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"

namespace throng::tables {
namespace {

// In the order of Rows.
constexpr std::array key_headings = {"pedestrianId simTime",
                                     "timeStep pedestrianId",
                                     "timeStep pedestrianId overlapPedestrianId",
                                     "pedestrianId",
                                     "timeStep",
                                     ""};

std::string_view heading_of_verdict(Quantity quantity) {
  if (quantity == Quantity::TimeInside) return "test-pedestrianEvacuationTime";
  if (quantity == Quantity::TimeInArea) return "test-pedestrianWaitingTime";
  if (quantity == Quantity::LongestTime) return "test-evacuationTime";
  return quantity == Quantity::MeanTime ? "test-serviceTime" : "test";
}

void append_number(std::string& row, double value) {
  if (std::isfinite(value)) {
    fmt::format_to(std::back_inserter(row), "{} ", to_nine_decimals(value));
  } else {
    row += std::isnan(value) ? "NaN " : value > 0 ? "Infinity " : "-Infinity ";
  }
}

}  // namespace

TableFile::TableFile(const Table& table, const std::string& path,
                     const std::vector<Expectation>& expectations)
    : table_(table), file_(path) {
  std::vector<std::string> headings;
  for (const std::string_view key : split(key_headings[static_cast<std::size_t>(rows())], " "))
    headings.emplace_back(key);
  const std::size_t keys = headings.size();
  for (const Probe& column : table.columns) {
    std::string suffix = column.id.empty() ? "" : "-PID" + one_line(column.id);
    std::ranges::replace(suffix, ' ', '_');
    std::string_view names = spec_of(column.quantity).headings;
    for (const Expectation& expectation : expectations) {
      if (column.quantity == Quantity::Verdict && expectation.probe.id == column.id)
        names = heading_of_verdict(expectation.probe.quantity);
    }
    for (const std::string_view name : split(names, " ")) headings.push_back(std::string(name) + suffix);
  }
  if (table.preamble)
    file_.write(fmt::format("#IDXCOL={},DATACOL={},SEP=' '\n", keys, headings.size() - keys));
  file_.write(join(headings, " ") + "\n");
}

void TableFile::add_row(std::initializer_list<double> keys, Values values) {
  row_.clear();
  for (const double key : keys) append_number(row_, key);
  bool any = false;
  for (const Probe& column : table_.columns) {
    const std::vector<double> numbers = values(column);
    any = any || !numbers.empty();
    if (column.quantity == Quantity::Verdict) {
      row_ += numbers.front() > 0 ? "true " : "false ";
    } else if (numbers.empty()) {
      for (auto left = std::ranges::count(spec_of(column.quantity).headings, ' '); left >= 0; --left)
        row_ += "- ";
    } else {
      for (const double number : numbers) append_number(row_, number);
    }
  }
  row_.back() = '\n';
  if (any) file_.write(row_);
}

double number_in(std::string_view name, std::size_t fallback) {
  for (const std::string_view word : split(name, " ")) {
    if (const std::optional<double> number = to_number(word); number && *number == std::floor(*number))
      return *number;
  }
  return static_cast<double>(fallback);
}

}  // namespace throng::tables
