#pragma once

#include <string>
#include <vector>

namespace throng::cli {

/// Refuses a command that would write over its input, or write two things to one file. Empty paths do not
/// count.
void require_distinct_files(const std::vector<std::string>& paths);

/// Refuses a place for a log that cannot be written, or where another kind of file lies.
void require_replaceable_log(const std::string& path);

}  // namespace throng::cli
