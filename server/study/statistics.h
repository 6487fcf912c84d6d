#pragma once

#include <optional>
#include <vector>

#include "base/number.h"

namespace throng::study {

struct Statistics {
  double mean = 0;
  double p95 = 0;                   ///< Interpolated between the two nearest values, as R and NumPy do.
  std::optional<double> deviation;  ///< Of the sample. These two need two values.
  std::optional<Range> confidence;  ///< Holds the true mean with 95 %, by Student's t.
};

/// Nothing for no values.
std::optional<Statistics> statistics_of(std::vector<double> values);

}  // namespace throng::study
