#include "run/frame_sampler.h"

#include <algorithm>
#include <numeric>

#include "base/state.h"
#include "engine/schedule.h"
#include "run/layout_of.h"

namespace throng {
namespace {

constexpr double window_seconds = 1;

constexpr std::size_t max_live_doors = 100;  // and as many rooms

std::int64_t first_frame_from(double time, double fps) {
  return time == infinity ? DrawnLine::for_ever : static_cast<std::int64_t>(std::ceil(time * fps - 1e-6));
}

}  // namespace

FrameSampler::FrameSampler(const Simulation& simulation, double fps)
    : simulation_(simulation),
      layout_(std::make_shared<const Layout>(layout_of(simulation.scenario(), fps))),
      crowd_(simulation),
      overlays_(simulation) {
  const std::vector<Door>& doors = simulation.scenario().doors;
  for (const bool exits : {true, false}) {
    for (std::uint32_t door = 0; door < doors.size() && live_doors_.size() < max_live_doors; ++door) {
      if (doors[door].is_exit() == exits && (exits || doors[door].leaf)) live_doors_.push_back(door);
    }
  }
}

// Of the last step: below 1 within it, exactly 1 at its end, and more beyond.
double FrameSampler::share_at(double time) const {
  const double now = simulation_.time();
  return has_come(now, time) && has_come(time, now) ? 1 : 1 + (time - now) / simulation_.dt();
}

Frame FrameSampler::take_crowd() {
  const double time = next_time();
  return {layout_, next_index_++, time, crowd_.take(share_at(time))};
}

Frame FrameSampler::scenery() const {
  Frame frame{.layout = layout_, .agents = std::make_shared<const Agents>()};
  add_scenery(frame, 1);
  return frame;
}

void FrameSampler::skip_to(double time) {
  next_index_ = std::max<std::int64_t>(0, first_frame_from(time, layout_->fps) - 1);
  while (has_come(next_time(), time)) ++next_index_;
  window_start_time_ = time;
}

Frame FrameSampler::take(OverlaySet overlays) {
  Frame frame = take_crowd();
  const double share = share_at(frame.time);
  if (last_agents_)
    std::ranges::set_difference(last_agents_->id, frame.agents->id, std::back_inserter(frame.removed));
  last_agents_ = frame.agents;
  add_scenery(frame, share);
  overlays_.add(overlays, share, frame);
  frame.metrics = {metrics(frame)};
  return frame;
}

void FrameSampler::add_scenery(Frame& frame, double share) const {
  const std::vector<Walls::Item>& movable = simulation_.walls().movable();
  for (std::size_t place = 0; place < movable.size(); ++place) {
    WallShape wall = layout_->walls[movable[place].id];
    wall.segment = simulation_.wall_motions().during_step(place, share);
    frame.moved_walls.push_back(wall);
  }

  for (const TimedLine& line : simulation_.scenario().lines) {
    // However short a line's time, one frame shows it.
    const std::int64_t first = first_frame_from(line.start, layout_->fps);
    const std::int64_t last = std::max(first, first_frame_from(line.start + line.duration, layout_->fps) - 1);
    if (frame.index >= first && frame.index <= last)
      frame.lines.push_back({line.segment, line.colour, first, last});
  }

  if (!simulation_.scenario().doors.empty()) {
    std::vector<std::uint32_t>& closed = frame.closed_doors.emplace();
    for (std::uint32_t door = 0; door < layout_->doors.size(); ++door) {
      if (!simulation_.walls().is_open(door)) closed.push_back(door);
    }
  }

  double latest = 0;
  for (const TimedCamera& timed : simulation_.scenario().cameras) {
    if (!has_come(timed.start, frame.time) || timed.start < latest) continue;
    latest = timed.start;
    frame.camera = timed.camera;
  }
}

MetricSample FrameSampler::metrics(const Frame& frame) {
  const double elapsed = seconds_since(window_start_);
  const double factor = elapsed > 0 ? (frame.time - window_start_time_) / elapsed : 0;
  if (elapsed >= window_seconds) {
    real_time_factor_ = factor;
    window_start_ = Clock::now();
    window_start_time_ = frame.time;
  }
  const std::vector<float>& speeds = frame.agents->speed;
  const auto agents = static_cast<double>(speeds.size());
  MetricSample sample{
      frame.index,
      frame.time,
      {{"agents", agents},
       {"mean_speed", speeds.empty() ? 0.0 : std::accumulate(speeds.begin(), speeds.end(), 0.0) / agents},
       {"arrivals", static_cast<double>(simulation_.created() - crowd_.not_yet_shown()) - agents},
       {"real_time_factor", real_time_factor_.value_or(factor)}}};
  if (const std::vector<float>& forces = frame.agents->force; simulation_.model().loads()) {
    sample.metrics.push_back({"peak_force", forces.empty() ? 0.0 : std::ranges::max(forces)});
    sample.metrics.push_back(
        {"mean_force", std::accumulate(forces.begin(), forces.end(), 0.0) / std::max(agents, 1.0)});
  }
  add_building_metrics(frame, sample.metrics);
  return sample;
}

void FrameSampler::add_building_metrics(const Frame& frame, std::vector<Metric>& metrics) const {
  const Scenario& scenario = simulation_.scenario();
  if (const auto time = simulation_.evacuation_time(); time && frame.agents->size() == 0)
    metrics.push_back({"evacuation_time", *time});
  for (const std::uint32_t door : live_doors_) {
    const Passages& passages = simulation_.doors().passages(door);
    const auto count = static_cast<double>(passages.count_at(frame.time));
    const std::string key = "door." + scenario.doors[door].name;
    metrics.push_back({key + ".count", count});
    metrics.push_back(
        {key + ".flow",
         (count - static_cast<double>(passages.count_at(frame.time - flow_seconds))) / flow_seconds});
  }
  std::vector<std::uint32_t> on_surface(scenario.surfaces.size());
  for (const std::int32_t surface : frame.agents->surface) ++on_surface[surface];
  std::vector<double> inside(scenario.rooms.size());
  for (std::size_t surface = 0; surface < on_surface.size(); ++surface)
    inside[scenario.surfaces[surface].room] += on_surface[surface];
  for (std::uint32_t room = 0; room < std::min(inside.size(), max_live_doors); ++room) {
    const std::string key = "room." + scenario.rooms[room].name;
    metrics.push_back({key + ".agents", inside[room]});
    const std::optional<double> left = simulation_.doors().last_left(room);
    if (inside[room] == 0 && left) metrics.push_back({key + ".egress_time", *left});
  }
}

void FrameSampler::keep(const State& state, double shown_until) {
  std::uint64_t run = layout_->run;
  std::uint32_t revision = layout_->revision;
  double fps = layout_->fps;
  Agents last{.id = last_agents_ ? last_agents_->id : std::vector<std::uint32_t>{}};
  if (!state.restoring() || state.has("run")) {
    state.keep("run", std::tie(run, revision, fps));
    state.keep("last_ids", last.id);
  }
  if (!state.restoring()) return;
  Layout layout = *layout_;
  if (fps == layout.fps) layout.run = run;
  layout.revision = revision + 1;  // its definition may have another duration
  layout_ = std::make_shared<const Layout>(std::move(layout));
  last_agents_ = std::make_shared<const Agents>(std::move(last));
  skip_to(shown_until);
}

}  // namespace throng
