#include "support/tables.h"

#include <iterator>
#include <sstream>

#include "base/error.h"
#include "support/files.h"

namespace throng::test {

std::vector<Record> read_csv(const std::string& path) {
  std::vector<std::vector<std::string>> rows = {{""}};
  bool quoted = false;
  char last = 0;
  for (const char c : read_file(path)) {
    if (c == '"') {
      quoted = !quoted;
      if (quoted && last == '"') rows.back().back() += c;
    } else if (quoted || (c != ',' && c != '\n')) {
      rows.back().back() += c;
    } else {
      c == ',' ? void(rows.back().emplace_back()) : rows.push_back({""});
    }
    last = c;
  }
  std::vector<Record> records;
  for (std::size_t row = 1; row + 1 < rows.size(); ++row) {
    if (rows[row].size() != rows[0].size()) throw RunError(path + " has a ragged row");
    Record& record = records.emplace_back();
    for (std::size_t i = 0; i < rows[0].size(); ++i) record[rows[0][i]] = rows[row][i];
  }
  return records;
}

std::vector<std::vector<double>> read_numbers(const std::string& path) {
  std::vector<std::vector<double>> rows;
  std::istringstream lines(read_file(path));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::vector<double> row{std::istream_iterator<double>(words), {}};
    if (!row.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<std::string> column_of(const std::vector<Record>& records, const std::string& heading) {
  std::vector<std::string> values;
  values.reserve(records.size());
  for (const Record& record : records) values.push_back(record.at(heading));
  return values;
}

}  // namespace throng::test
