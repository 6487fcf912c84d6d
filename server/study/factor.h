#pragma once

#include <span>
#include <string>
#include <vector>

#include "scenario/scenario.h"

namespace throng::study {

/// A key that a study varies: over a list, or anywhere in an interval.
struct Factor {
  std::string key;
  std::vector<std::string> values;  ///< Empty for an interval.
  Range range;                      ///< Infinite for a list that is no range with a step.
  double step = 0;                  ///< Between the values of an interval, or 0 for any.

  bool is_interval() const { return values.empty(); }
  /// The value at a share, from 0 to 1, of the range, with few enough digits to be typed into --set.
  std::string at(double share) const;
};

/// From the text of --vary: KEY=A,B,C or KEY=FROM:TO:STEP or KEY=FROM:TO, or only KEY for the bounds that the
/// scenario declares. Other text is an InputError.
Factor parse_factor(std::string_view text, std::span<const NamedParameter> declared);

}  // namespace throng::study
