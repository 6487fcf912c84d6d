#pragma once

#include "analysis/area_states.h"
#include "analysis/crossings.h"
#include "analysis/totals.h"

namespace throng::analysis {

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
