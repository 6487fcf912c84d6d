#pragma once

#include <functional>
#include <string>

#include "run/run.h"
#include "scenario/load.h"
#include "validation/setups.h"

namespace throng::validation {

/// How a case ran, with the figures that cases ask for.
struct Outcome : Summary {
  const DoorResult& door(std::string_view id) const;
  std::int64_t count(std::string_view id) const { return std::abs(door(id).passages.count); }

  // These are NaN if there is nothing to measure, which fails every criterion.
  double flow(std::string_view id) const;
  double time() const;

  /// From the first passage of one door to the first of another.
  double time_between(std::string_view from, std::string_view to) const;
};

/// One of the cases' scenarios with one model. Unless a group says otherwise, people are adults with the
/// speeds of Weidmann (1993).
class Trial {
 public:
  using Observer = std::function<void(const Simulation&, Slot)>;

  Trial(const std::string& model, const std::string& elements, std::uint64_t seed = 1,
        double duration = 1500);

  /// With the model's own defaults instead.
  Trial(const std::string& model, const Setup& setup, std::uint64_t seed, double duration = 400);

  const Scenario& scenario() const { return scenario_; }

  /// The observer sees everybody after each step.
  Outcome run(const Observer& observe = {}, int threads = 1) const;

  /// The observer sees what the lines and areas measure.
  Outcome measure(const LiveMeasurement::Observer& observe) const;

 private:
  Scenario scenario_;
};

}  // namespace throng::validation
