#pragma once

#include <functional>

#include "analysis/crossings.h"
#include "analysis/passages.h"
#include "analysis/profile.h"
#include "stream/sink.h"

namespace throng::analysis {

/// Measures the frames of one run as they come, live or from a file. It holds only those that speeds need, so
/// each is read a few frames late.
class Measurement : public Sink {
 public:
  using Reader = std::function<void(const Reading&)>;

  Measurement(Setup setup, Floors floors, Reader reader);

  void write(const Frame& frame) override;
  void finish() override;

  const Setup& setup() const { return setup_; }
  Floors& floors() { return floors_; }

  /// For a checkpoint. It leaves out passages and profiles, which a running simulation does not measure.
  void keep(const State& state);

 private:
  /// Those on a level in the frame that is being measured.
  struct Company {
    Level level;
    std::vector<std::uint32_t> rows;
    std::vector<std::uint32_t> movers;  // with those who have just left it, who may have crossed a line
    Diagram diagram;
    bool drawn = false;
  };

  struct Area {
    AreaDensity density;
    PassageTimer timer;
  };

  void measure();
  void gather(Company& company);
  bool is_on(Level level, const Agents& agents, std::size_t row) const;
  bool is_leaving(Vec2 position) const;
  Company& company_on(Level level);
  Diagram* diagram_of(Company& company);
  void measure_area(std::size_t index);
  void measure_everybody();
  void find_gaps();

  Setup setup_;
  Floors floors_;
  Reader reader_;
  TrackWindow window_;
  SegmentTree exits_;
  std::vector<Company> companies_;  // first one for each storey
  std::vector<LineCounter> lines_;
  std::vector<Area> areas_;
  std::vector<ProfileMaker> profiles_;
  double next_profile_time_ = -infinity;
  IdSet seen_;
  std::vector<Vec2> sites_;
  Reading reading_;
};

}  // namespace throng::analysis
