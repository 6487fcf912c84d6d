#pragma once

#include "analysis/measurement.h"
#include "analysis/totals.h"
#include "run/frame_sampler.h"

namespace throng {

/// Measures a simulation at its scenario's lines and areas. It takes frames of its own, so that the figures
/// do not depend on the frame rate of the run.
class LiveMeasurement {
 public:
  using Observer = std::function<void(const analysis::Reading&)>;

  static constexpr double fps = 10;

  /// The observer may be empty.
  LiveMeasurement(const Simulation& simulation, Observer observer);

  /// That time must lie in the step just taken.
  void measure_up_to(double time);
  void finish();

  /// The newest values, which are half a second old.
  void add_metrics(std::vector<Metric>& metrics) const;

  const analysis::Totals& totals() const { return totals_; }

  void keep(const State& state, double measured_until);

 private:
  void take(const analysis::Reading& reading);

  FrameSampler sampler_;
  Observer observer_;
  std::optional<analysis::Measurement> measurement_;
  analysis::Totals totals_;
  std::vector<std::vector<std::int64_t>> counts_;  // by line, of the last seconds' frames
  std::vector<analysis::Sample> samples_;          // by area
};

}  // namespace throng
