#pragma once

#include <vector>

#include "base/clock.h"
#include "run/crowd_sampler.h"
#include "run/overlays.h"

namespace throng {

/// Makes the frames of a simulation. Frame k shows the time k / fps, between two steps if need be, so the
/// frame rate has no effect on the run.
class FrameSampler {
 public:
  /// The metrics of flow are taken over this long.
  static constexpr double flow_seconds = 5;

  /// Make it before a checkpoint is restored, since it describes the scenario as at the start.
  FrameSampler(const Simulation& simulation, double fps);

  /// The time of the frame that `take` makes next.
  double next_time() const { return static_cast<double>(next_index_) / layout_->fps; }

  /// That time must lie in the step just taken, or after it if the simulation is at its end.
  Frame take(OverlaySet overlays = {});

  /// The same with only the layout and the people.
  Frame take_crowd();

  /// A frame with nobody in it, which takes no turn.
  Frame scenery() const;

  /// The next frame will be the first one after that time.
  void skip_to(double time);

  /// The run stood still for these real seconds, which say nothing of its speed.
  void discount(double seconds) { window_start_ = after(window_start_, seconds); }

  /// Lets a resumed run go on with the frame after the time `shown_until`, as the same run to its viewers.
  void keep(const State& state, double shown_until);

 private:
  double share_at(double time) const;
  void add_scenery(Frame& frame, double share) const;
  MetricSample metrics(const Frame& frame);
  void add_building_metrics(const Frame& frame, std::vector<Metric>& metrics) const;

  const Simulation& simulation_;
  std::shared_ptr<const Layout> layout_;
  CrowdSampler crowd_;
  Overlays overlays_;
  std::int64_t next_index_ = 0;
  std::shared_ptr<const Agents> last_agents_;
  std::vector<std::uint32_t> live_doors_;  // those that have metrics

  // Speed against real time is taken over a window, since one frame's is noise.
  Clock::time_point window_start_ = Clock::now();
  double window_start_time_ = 0;
  std::optional<double> real_time_factor_;
};

}  // namespace throng
