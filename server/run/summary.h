#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace throng {

enum class Ending { Deserted, Duration, AtRest, Stalled, Interrupted };

/// The outcome of a run. docs/commands.md describes the fields.
struct Summary {
  std::string scenario;
  std::string model;
  std::uint64_t seed = 0;
  double dt = 0;
  Ending ending = Ending::Duration;
  std::int64_t steps = 0;
  double simulated_time = 0;
  std::int64_t agents_created = 0;
  std::int64_t agents_arrived = 0;
  std::int64_t agents_remaining = 0;
  std::optional<double> evacuation_time;
  std::int64_t agent_steps = 0;
  double step_seconds = 0;
  std::uint64_t state_hash = 0;
  std::vector<std::string> warnings;

  std::string json() const;

  /// A few lines for the terminal.
  std::string text() const;
};

}  // namespace throng
