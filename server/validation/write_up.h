#pragma once

#include <string>
#include <vector>

#include "validation/validation.h"

namespace throng::validation {

struct Result {
  Case tried;
  std::vector<Finding> findings;  ///< By model.
};

/// Writes report.html; the same as results.md, with its plots; and in setups/ the experiments as scenarios.
void write_up(const std::string& folder, const std::vector<std::string>& models,
              const std::vector<Result>& results);

}  // namespace throng::validation
