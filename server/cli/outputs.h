#pragma once

#include <string>
#include <vector>

namespace throng::cli {

/// Refuses a command that would write over its input, or write two things to one file. Empty paths do not
/// count.
void require_distinct_files(const std::vector<std::string>& paths);

}  // namespace throng::cli
