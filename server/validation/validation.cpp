#include "validation/validation.h"

#include "base/containers.h"

namespace throng::validation {

std::string_view word_for(Verdict verdict) {
  return verdict == Verdict::Pass ? "pass" : verdict == Verdict::Fail ? "FAIL" : "reported";
}

std::vector<Case> all_cases() {
  std::vector<Case> cases = jupedsim_cases();
  append(cases, rimea_cases());
  append(cases, experiment_cases());
  return cases;
}

}  // namespace throng::validation
