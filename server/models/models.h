#pragma once

#include <memory>

#include "engine/model.h"

namespace throng {

enum class Kernel {
  Tuned,
  Reference,  ///< Plain and in double precision, written like the equations. It is the oracle for the tuned
              ///< one.
};

/// The model that the scenario names.
std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel);

}  // namespace throng
