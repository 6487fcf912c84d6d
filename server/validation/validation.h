#pragma once

#include <string>
#include <vector>

namespace throng::validation {

enum class Verdict { Pass, Fail, Reported };

struct Finding {
  Verdict verdict;
  std::string measured;
};

inline Finding judged(bool holds, std::string measured) {
  return {holds ? Verdict::Pass : Verdict::Fail, std::move(measured)};
}

/// A published test of simulators, on a scenario of our own.
struct Case {
  const char* id;
  const char* title;
  const char* criterion;
  const char* source;  ///< Of the criterion.
  bool quick;          ///< About a second or less with each model.
  Finding (*measure)(const std::string& model);
};

std::vector<Case> jupedsim_cases();
std::vector<Case> rimea_cases();
std::vector<Case> all_cases();

}  // namespace throng::validation
