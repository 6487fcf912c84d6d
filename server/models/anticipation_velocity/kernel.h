#pragma once

#include <memory>

#include "models/anticipation_velocity/walker.h"

namespace throng::anticipation_velocity {

/// Takes each agent from its intent, past its neighbours, to its walk.
class PairKernel {
 public:
  virtual ~PairKernel() = default;
  virtual void move(const Walker& walker) = 0;
};

std::unique_ptr<PairKernel> make_reference_kernel();
std::unique_ptr<PairKernel> make_tuned_kernel();

}  // namespace throng::anticipation_velocity
