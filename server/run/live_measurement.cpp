#include "run/live_measurement.h"

#include "base/state.h"
#include "engine/schedule.h"

namespace throng {

LiveMeasurement::LiveMeasurement(const Simulation& simulation, Observer observer)
    : sampler_(simulation, fps), observer_(std::move(observer)) {
  Floors floors(sampler_.scenery());
  analysis::Setup setup;
  for (const Gauge& gauge : simulation.scenario().gauges) setup.add(gauge, floors);
  for (analysis::AreaSetup& area : setup.areas) area.passages = false;
  totals_ = analysis::Totals(setup);
  counts_.assign(setup.lines.size(),
                 std::vector<std::int64_t>(1 + std::lround(FrameSampler::flow_seconds * fps)));
  samples_.resize(setup.areas.size());
  measurement_.emplace(std::move(setup), std::move(floors),
                       [this](const analysis::Reading& reading) { take(reading); });
}

void LiveMeasurement::measure_up_to(double time) {
  while (has_come(sampler_.next_time(), time)) measurement_->write(sampler_.take_crowd());
}

void LiveMeasurement::finish() {
  measurement_->finish();
}

void LiveMeasurement::take(const analysis::Reading& reading) {
  totals_.add(reading);
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    std::shift_left(counts_[i].begin(), counts_[i].end(), 1);
    counts_[i].back() = reading.lines[i].count;
  }
  for (std::size_t i = 0; i < samples_.size(); ++i)
    samples_[i] = reading.areas[i].voronoi.value_or(analysis::Sample{});
  if (observer_) observer_(reading);
}

void LiveMeasurement::add_metrics(std::vector<Metric>& metrics) const {
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    const std::string key = "line." + totals_.lines[i].name;
    metrics.push_back({key + ".count", static_cast<double>(counts_[i].back())});
    metrics.push_back({key + ".flow", static_cast<double>(counts_[i].back() - counts_[i].front()) /
                                          FrameSampler::flow_seconds});
  }
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const std::string key = "area." + totals_.areas[i].name;
    metrics.push_back({key + ".density", samples_[i].density});
    metrics.push_back({key + ".speed", samples_[i].speed});
  }
}

void LiveMeasurement::keep(const State& state, double measured_until) {
  const std::pair sizes(counts_.size(), samples_.size());
  if (state.restoring()) sampler_.skip_to(measured_until);
  measurement_->keep(state);
  totals_.keep(state.part("totals"));
  state.keep("counts", counts_);
  state.keep_each("samples", samples_, [](analysis::Sample& s) { return std::tie(s.density, s.speed); });
  State::require(sizes == std::pair(counts_.size(), samples_.size()) &&
                 std::ranges::none_of(counts_, &std::vector<std::int64_t>::empty));
}

}  // namespace throng
