#include "validation/validation.h"

#include "base/containers.h"

namespace throng::validation {

std::vector<Case> all_cases() {
  std::vector<Case> cases = jupedsim_cases();
  append(cases, rimea_cases());
  return cases;
}

}  // namespace throng::validation
