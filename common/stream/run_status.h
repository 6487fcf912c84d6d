#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/number.h"

namespace throng {

/// A parameter that can be set during the run.
struct Tunable {
  std::string name;
  std::string unit;
  std::string help;
  std::string value;     ///< A number or a distribution.
  std::string fallback;  ///< The model's default.
  Range range;
};

/// See Status in proto/throng/v1/stream.proto.
struct RunStatus {
  enum class State { Running, Paused, Finished };

  State state = State::Running;
  std::int64_t step = 0;
  double time = 0;
  double speed = infinity;
  std::vector<Tunable> parameters;
  std::string progress;  ///< Of a study, in words. All else is then about the trial that it shows.

  // These two are the publisher's to fill in.
  bool may_control = false;
  double remembered_from = 0;
};

}  // namespace throng
