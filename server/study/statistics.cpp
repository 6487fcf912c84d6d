#include "study/statistics.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace throng::study {
namespace {

// The 97.5 % quantile. Beyond the table, Abramowitz and Stegun 26.7.5 is within 1e-5.
double student_t(std::size_t freedom) {
  constexpr std::array table = {12.706205, 4.302653, 3.182446, 2.776445, 2.570582,
                                2.446912,  2.364624, 2.306004, 2.262157, 2.228139};
  if (freedom <= table.size()) return table[freedom - 1];
  constexpr double z = 1.959964;
  constexpr double s = z * z;
  constexpr std::array terms = {(s + 1) / 4, ((5 * s + 16) * s + 3) / 96,
                                (((3 * s + 19) * s + 17) * s - 15) / 384,
                                ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160};
  const auto n = static_cast<double>(freedom);
  return z * (1 + (terms[0] + (terms[1] + (terms[2] + terms[3] / n) / n) / n) / n);
}

}  // namespace

std::optional<Statistics> statistics_of(std::vector<double> values) {
  if (values.empty()) return std::nullopt;
  std::ranges::sort(values);
  const auto n = static_cast<double>(values.size());
  // From the least, so that equal values have exactly their own mean and no deviation.
  const auto add_excess = [&](double sum, double value) { return sum + (value - values.front()); };
  Statistics result{.mean =
                        values.front() + std::accumulate(values.begin(), values.end(), 0.0, add_excess) / n};

  const double rank = 0.95 * (n - 1);
  const auto below = static_cast<std::size_t>(rank);
  result.p95 =
      std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], rank - std::floor(rank));
  if (values.size() == 1) return result;

  double squares = 0;
  for (const double value : values) squares += (value - result.mean) * (value - result.mean);
  result.deviation = std::sqrt(squares / (n - 1));
  const double reach = student_t(values.size() - 1) * *result.deviation / std::sqrt(n);
  result.confidence = {result.mean - reach, result.mean + reach};
  return result;
}

}  // namespace throng::study
