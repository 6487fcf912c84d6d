#pragma once

#include <string>
#include <string_view>

namespace throng {

std::string_view version();

/// The commit that this build was made from, with "-dirty" if files had changed since.
std::string_view commit();

inline std::string version_and_commit() {
  return std::string(version()) + " (" + std::string(commit()) + ")";
}

}  // namespace throng
