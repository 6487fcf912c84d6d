#pragma once

#include <string_view>

namespace throng {

std::string_view version();

/// The commit that this build was made from, with "-dirty" if files had changed since.
std::string_view commit();

}  // namespace throng
