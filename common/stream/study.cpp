#include "stream/study.h"

#include <fmt/format.h>

#include <cmath>

#include "base/text.h"

namespace throng {
namespace {

std::string roughly(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 100 * 60) return fmt::format("{:.0f} min", seconds / 60);
  return seconds < 48 * 3600 ? fmt::format("{:.1f} h", seconds / 3600)
                             : fmt::format("{:.1f} days", seconds / 86400);
}

}  // namespace

// Trials finish nearly in the order of their numbers, so the search starts there.
const TrialRow* StudyProgress::find(std::uint32_t trial) const {
  const std::size_t count = trial == 0 ? 0 : rows();
  const std::size_t start = trial > 100 ? trial - 100 : 0;
  for (std::size_t i = 0; i < count; ++i) {
    const TrialRow& row = (*table)[(start + i) % count];
    if (row.number == trial) return &row;
  }
  return nullptr;
}

std::string StudyProgress::text() const {
  const std::string count = fmt::format("{} of {}", done, counted(total, "trial"));
  return seconds_left && done < total ? fmt::format("{}, about {} left", count, roughly(*seconds_left))
                                      : count;
}

std::string describe_design(const std::vector<std::string>& keys, const std::vector<std::string>& values) {
  std::vector<std::string> settings(std::min(keys.size(), values.size()));
  for (std::size_t i = 0; i < settings.size(); ++i) settings[i] = fmt::format("{}={}", keys[i], values[i]);
  return join(settings, ", ");
}

std::string describe_trial(const std::vector<std::string>& keys, const TrialRow& trial) {
  return fmt::format("{}{}seed {}", describe_design(keys, trial.values), keys.empty() ? "" : ", ",
                     trial.seed);
}

}  // namespace throng
