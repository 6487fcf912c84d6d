#pragma once

#include <string>

namespace throng::validation {

/// What a study needs to fit the default model to the experiments E1 to E3. Corridors that start full stand
/// in for the runs of E3, which take five times as long.
struct Calibration {
  std::string scenario;   ///< The set-ups side by side.
  std::string objective;  ///< The sum of the squared errors, each as a share of its margin. A bottleneck
                          ///< counts twice.
};

Calibration calibration();

}  // namespace throng::validation
