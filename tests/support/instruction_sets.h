#pragma once

#include <hwy/targets.h>

namespace throng::test {

/// Runs the tuned kernels on one instruction set while it lives.
struct OnlyTarget {
  explicit OnlyTarget(std::int64_t target) { hwy::SetSupportedTargetsForTest(target); }
  ~OnlyTarget() { hwy::SetSupportedTargetsForTest(0); }
};

}  // namespace throng::test
