#pragma once

#include <deque>
#include <map>

#include "analysis/measurement.h"
#include "scenario/scenario.h"

namespace throng::tables {

/// The columns that the measurement code works out: densities, speeds and the fundamental diagrams.
class Diagrams {
 public:
  /// Called for each tick from 0, some frames late. `values_at_tick` then holds for it.
  using OnTick = std::function<void(std::int64_t tick)>;

  /// `scenery` has the frame rate, which must be a multiple of that of the ticks.
  Diagrams(const Scenario& scenario, const Frame& scenery, OnTick on_tick);

  void write(const Frame& frame);
  void finish() { measurement_->finish(); }

  std::vector<double> values_at_tick(const Probe& probe) const;

  /// Of someone's first passage through the area, if they made one.
  std::vector<double> diagram_b(const Probe& probe, std::uint32_t id) const;

 private:
  void take(const analysis::Reading& reading);
  std::vector<double> diagram_a(const Probe& probe) const;
  std::vector<double> diagram_e(const Probe& probe) const;
  std::size_t index_of(const Probe& probe) const { return indices_.at(&probe); }

  OnTick on_tick_;
  double fps_;
  std::int64_t frames_per_tick_;
  std::optional<analysis::Measurement> measurement_;
  std::map<const Probe*, std::size_t> indices_;  // of its line or area in the setup
  const analysis::Reading* reading_ = nullptr;
  std::deque<std::size_t> people_;  // in the frames that have not been read yet
  double longest_window_ = 0;       // s
  std::vector<std::vector<analysis::Crossing>> crossings_;
  std::vector<std::map<std::uint32_t, analysis::Sample>> passages_;
};

}  // namespace throng::tables
