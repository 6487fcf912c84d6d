#include "run/tables/diagrams.h"

#include <algorithm>

#include "geometry/clip.h"
#include "scenario/check_tables.h"

namespace throng::tables {
namespace {

double window_of(const Probe& probe) {
  constexpr double usual_window = 10;  // s
  return probe.span > 0 ? probe.span : usual_window;
}

}  // namespace

Diagrams::Diagrams(const Scenario& scenario, const Frame& scenery, OnTick on_tick)
    : on_tick_(std::move(on_tick)),
      fps_(scenery.layout->fps),
      frames_per_tick_(std::llround(scenario.tick * fps_)) {
  using enum Quantity;
  Floors floors(scenery);
  analysis::Setup setup;
  setup.speed.frames = static_cast<int>(std::max<std::int64_t>(1, frames_per_tick_ / 2));
  for (const Table& table : scenario.tables) {
    for (const Probe& probe : table.columns) {
      const Quantity quantity = probe.quantity;
      const Gauge* gauge = gauge_of(scenario, probe);
      if (!gauge || (spec_of(quantity).rows != Rows::Ticks && quantity != DiagramB)) continue;
      const analysis::Level level{analysis::storeys_under(*gauge, floors).front()};
      indices_[&probe] = gauge->is_line() ? setup.lines.size() : setup.areas.size();
      if (gauge->is_line()) {
        setup.lines.push_back({*gauge, level});
        longest_window_ = std::max(longest_window_, window_of(probe));
      } else {
        setup.areas.push_back(
            {.gauge = *gauge,
             .level = level,
             .passages = quantity == DiagramB,
             .voronoi = quantity == AreaVoronoiDensity || quantity == DiagramD || quantity == DiagramE,
             .individuals = quantity == DiagramE});
      }
    }
  }
  crossings_.resize(setup.lines.size());
  passages_.resize(setup.areas.size());
  measurement_.emplace(std::move(setup), std::move(floors),
                       [this](const analysis::Reading& reading) { take(reading); });
}

void Diagrams::write(const Frame& frame) {
  people_.push_back(frame.agents->size());
  measurement_->write(frame);
}

void Diagrams::take(const analysis::Reading& reading) {
  const auto is_outdated = [&](const analysis::Crossing& crossing) {
    return crossing.frame < reading.frame - std::llround(longest_window_ * fps_);
  };
  for (std::size_t line = 0; line < crossings_.size(); ++line) {
    std::erase_if(crossings_[line], is_outdated);
    std::ranges::copy(reading.lines[line].crossings, std::back_inserter(crossings_[line]));
  }
  for (std::size_t area = 0; area < passages_.size(); ++area) {
    for (const analysis::Passage& passage : reading.areas[area].passages)
      passages_[area].emplace(passage.id, passage.sample);
  }
  reading_ = &reading;
  if (reading.frame % frames_per_tick_ == 0) on_tick_(reading.frame / frames_per_tick_);
  people_.pop_front();
}

// Over the window that ends now, from its first crossing to its last.
std::vector<double> Diagrams::diagram_a(const Probe& probe) const {
  const double window = window_of(probe);
  if (reading_->time < window - 1e-9) return {};
  const std::vector<analysis::Crossing>& all = crossings_[index_of(probe)];
  const std::span recent(std::ranges::upper_bound(all, reading_->frame - std::llround(window * fps_), {},
                                                  &analysis::Crossing::frame),
                         all.end());
  analysis::Mean speed;
  for (const analysis::Crossing& crossing : recent) speed.add(crossing.speed);
  const double seconds =
      recent.empty() ? 0 : static_cast<double>(recent.back().frame - recent.front().frame) / fps_;
  const double flow = recent.empty() ? 0 : seconds > 0 ? static_cast<double>(recent.size()) / seconds : NAN;
  const double width = length(measurement_->setup().lines[index_of(probe)].gauge.line().span());
  return {reading_->time - window / 2, window, flow, speed.value_or(0),
          recent.empty() ? 0 : flow / (speed.value_or(0) * width)};
}

// Of those who stand in the area, with their whole cells.
std::vector<double> Diagrams::diagram_e(const Probe& probe) const {
  const Polygon& area = measurement_->setup().areas[index_of(probe)].gauge.corners;
  double people = 0;
  double size = 0;
  double weighted_speeds = 0;
  for (const analysis::Individual& one : reading_->areas[index_of(probe)].individuals) {
    if (!contains(area, {one.position.x, one.position.y})) continue;
    ++people;
    size += area_of(one.cell);
    if (!std::isnan(one.sample.speed)) weighted_speeds += area_of(one.cell) * one.sample.speed;
  }
  return people > 0 ? std::vector{weighted_speeds / size, people / size} : std::vector<double>{NAN, 0};
}

std::vector<double> Diagrams::values_at_tick(const Probe& probe) const {
  using enum Quantity;
  if (probe.quantity == People) return {static_cast<double>(people_.front())};
  if (probe.quantity == DiagramA) return diagram_a(probe);
  if (probe.quantity == DiagramE) return diagram_e(probe);
  const analysis::AreaReading& area = reading_->areas[index_of(probe)];
  const analysis::Sample voronoi = area.voronoi.value_or(analysis::Sample{});
  if (probe.quantity == AreaCount) return {static_cast<double>(area.people)};
  if (probe.quantity == AreaDensity) return {area.classic.density};
  if (probe.quantity == AreaVoronoiDensity) return {voronoi.density};
  if (probe.quantity == AreaSpeed) return {area.people > 0 ? area.classic.speed : NAN};
  if (probe.quantity == DiagramC) return {area.people > 0 ? area.classic.speed : 0, area.classic.density};
  return {voronoi.speed, voronoi.density};
}

std::vector<double> Diagrams::diagram_b(const Probe& probe, std::uint32_t id) const {
  const auto& passages = passages_[index_of(probe)];
  const auto found = passages.find(id);
  return found == passages.end() ? std::vector<double>{}
                                 : std::vector{found->second.speed, found->second.density};
}

}  // namespace throng::tables
