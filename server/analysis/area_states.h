#pragma once

#include "analysis/setup.h"
#include "analysis/steady_state.h"

namespace throng::analysis {

/// The frames of the reference, for the density and for the speed.
using ReferenceFrames = std::array<Range, 2>;

/// The steady states of one series.
class SteadyStates {
 public:
  struct State {
    Stretch stretch;
    Stretch reference;  ///< Of the density.
    Moments density;
    Moments speed;
  };

  explicit SteadyStates(Rules rules) : counts_rows_(rules == Rules::JpsReport07) {}

  void add(std::int64_t frame, Sample sample);

  /// Without frames, references are chosen. Frames that hold too few rows are an InputError.
  void detect(const std::optional<ReferenceFrames>& frames);

  const Series& series() const { return series_; }
  const std::vector<Detection>& detections() const { return detections_; }

  /// In the order of time.
  const std::vector<State>& states() const { return states_; }

  /// What the user calls a place, also that after the last row. JPSreport 0.7 numbers the rows from 0.
  std::int64_t number_of(std::size_t place) const;

 private:
  Stretch stretch_of(Range frames) const;

  bool counts_rows_;
  Series series_;
  std::vector<Detection> detections_;
  std::vector<State> states_;
};

}  // namespace throng::analysis
