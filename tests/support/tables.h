#pragma once

#include <map>
#include <string>
#include <vector>

namespace throng::test {

using Record = std::map<std::string, std::string>;

/// The rows of a CSV file by its headings, as RFC 4180 reads it. Throws if a row has another length.
std::vector<Record> read_csv(const std::string& path);

/// The numbers at the start of each line of a table, but for its comments.
std::vector<std::vector<double>> read_numbers(const std::string& path);

std::vector<std::string> column_of(const std::vector<Record>& records, const std::string& heading);

}  // namespace throng::test
