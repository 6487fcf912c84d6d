#pragma once

#include "analysis/crossings.h"
#include "analysis/steady_state.h"
#include "analysis/totals.h"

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

/// All readings of a recording that are needed at its end. Its memory does not grow with their number.
struct Record {
  struct Line {
    DiskArray<Crossing> crossings;
  };

  struct Moment {
    std::int64_t frame;
    std::int64_t people;
    Sample classic;
    std::optional<Sample> voronoi;
  };

  struct Area {
    SteadyStates steady;
    DiskArray<Moment> moments;
    DiskArray<Passage> passages;  ///< By id, once finished.
    DiskArray<Sample> individuals;
  };

  struct MeanProfile {
    Profile profile;
    std::int64_t frames = 0;
  };

  Record(Setup wanted, double frame_rate);

  void add(const Reading& reading);
  void finish(const std::optional<ReferenceFrames>& reference);

  double time_of(std::int64_t frame) const { return static_cast<double>(frame) / fps; }

  /// Visits each frame, with the number of those who have crossed by then.
  void for_each_count(std::size_t line, FunctionRef<void(std::int64_t frame, std::size_t count)> visit) const;
  void for_each_flow(std::size_t line, FunctionRef<void(const FlowInterval&)> visit) const;

  Setup setup;
  double fps;
  Totals totals;
  DiskArray<std::int64_t> frames;
  std::vector<Line> lines;
  std::vector<Area> areas;
  std::vector<MeanProfile> profiles;  ///< By storey.
  std::vector<std::string> warnings;
};

}  // namespace throng::analysis
