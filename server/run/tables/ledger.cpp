#include "run/tables/ledger.h"

#include <algorithm>

#include "base/state.h"
#include "engine/schedule.h"
#include "geometry/close_pairs.h"
#include "run/tables/table_file.h"
#include "scenario/building.h"
#include "scenario/check_tables.h"

namespace throng::tables {

Ledger::Ledger(const Simulation& simulation) : simulation_(simulation) {
  const Scenario& scenario = simulation.scenario();
  const auto prepare = [&](const Probe& probe) {
    using enum Quantity;
    const Quantity quantity = probe.quantity;
    const bool personal = spec_of(quantity).rows == Rows::People;
    wants_overlaps_ |= quantity == Overlap || quantity == OverlapCount || quantity == LargestOverlap;
    wants_lives_ |= personal || quantity == LongestTime || quantity == MeanTime;
    const Gauge* gauge = personal ? gauge_of(scenario, probe) : nullptr;
    if (gauge && std::ranges::count(watches_, gauge, &Watch::gauge) == 0) watches_.push_back({gauge});
  };
  for (const Table& table : scenario.tables) std::ranges::for_each(table.columns, prepare);
  for (const Expectation& expectation : scenario.expectations) prepare(expectation.probe);
}

void Ledger::look() {
  const Crowd& crowd = simulation_.crowd();
  const double time = simulation_.time();
  first_new_tick_ = ticks_;
  while (has_come(static_cast<double>(ticks_) * simulation_.scenario().tick, time)) ++ticks_;
  if (wants_overlaps_ && ticks_ > first_new_tick_) find_overlaps();
  if (!wants_lives_) return;
  lives_.resize(simulation_.created(), {.start = time});
  for (Watch& watch : watches_) watch.visits.resize(lives_.size());
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    Life& life = lives_[crowd.person[slot].id - 1];
    life.group = crowd.person[slot].group;
    life.last = crowd.position[slot];
    if (crowd.person[slot].presence == Presence::Arrived) life.end = time;
    for (Watch& watch : watches_) follow(watch, slot);
  }
}

void Ledger::follow(Watch& watch, Slot slot) const {
  const Crowd& crowd = simulation_.crowd();
  const Person& person = crowd.person[slot];
  const Gauge& gauge = *watch.gauge;
  const Segment path{crowd.previous[slot], crowd.position[slot]};
  if (gauge.surface != no_surface && gauge.surface != person.surface) {
    const std::vector<Surface>& surfaces = simulation_.scenario().surfaces;
    if (std::abs(surfaces[gauge.surface].plane.height_at(path.to) -
                 surfaces[person.surface].plane.height_at(path.to)) > same_storey)
      return;
  }
  const double seconds = person.presence == Presence::New ? 0 : simulation_.dt();
  const auto time_at = [&](double share) { return simulation_.time() - (1 - share) * seconds; };
  Visit& visit = watch.visits[person.id - 1];
  if (gauge.is_line()) {
    if (const std::optional<double> share = intersection(path, gauge.line()))
      visit.first = std::min(visit.first, time_at(*share));
    return;
  }
  const bool was_in = contains(gauge.corners, path.from);
  const bool is_in = contains(gauge.corners, path.to);
  if (!was_in && !is_in) return;
  double edge = was_in ? 1 : 0;
  for_each_edge(gauge.corners, [&](const Segment& side) { edge = intersection(path, side).value_or(edge); });
  const Range inside{was_in ? 0 : edge, is_in ? 1 : edge};
  visit.first = std::min(visit.first, time_at(inside.min));
  visit.seconds += (inside.max - inside.min) * seconds;
  if (!is_in) visit.last = std::min(visit.last, time_at(inside.max));
}

// By the places that people have claimed, as in Vadere. Bodies that glide between footsteps may brush.
void Ledger::find_overlaps() {
  constexpr double rounding = 1e-5;  // m
  const Crowd& crowd = simulation_.crowd();
  std::vector<Vec2> places(crowd.size());
  double largest = 0;
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    places[slot] = simulation_.model().footing(crowd, slot);
    largest = std::max(largest, crowd.person[slot].radius);
  }
  overlaps_.clear();
  for_each_close_pair(places, 2 * largest, [&](std::size_t i, std::size_t j) {
    const Person& one = crowd.person[i];
    const Person& other = crowd.person[j];
    const double metres = distance(places[i], places[j]);
    const double depth = one.radius + other.radius - metres;
    if (depth < rounding || one.surface != other.surface) return;
    overlaps_.push_back({one.id, other.id, metres, depth});
    overlaps_.push_back({other.id, one.id, metres, depth});
    overlap_count_ += ticks_ - first_new_tick_;
    largest_overlap_ = std::max(largest_overlap_, depth);
  });
  std::ranges::sort(overlaps_, {},
                    [](const Overlap& overlap) { return std::pair(overlap.id, overlap.other); });
}

std::vector<double> Ledger::values_of(const Probe& probe, std::uint32_t id) const {
  const Life& life = lives_[id - 1];
  const Group& group = simulation_.scenario().groups[life.group];
  if (probe.quantity == Quantity::Source)
    return {group.schedule.repeats() ? number_in(group.name, life.group + 1) : -1};
  if (probe.quantity == Quantity::StartTime) return {life.start};
  if (probe.quantity == Quantity::EndTime) return {life.end};
  if (probe.quantity == Quantity::TimeInside) return {life.end - life.start};
  if (probe.quantity == Quantity::LastPosition) return {life.last.x, life.last.y};
  const Visit& visit =
      std::ranges::find(watches_, gauge_of(simulation_.scenario(), probe), &Watch::gauge)->visits[id - 1];
  if (visit.first == infinity) return {};
  if (probe.quantity == Quantity::AreaTimes) return {visit.first, visit.last};
  return {probe.quantity == Quantity::LineTime ? visit.first : visit.seconds};
}

double Ledger::value_of(const Probe& probe) const {
  if (probe.quantity == Quantity::OverlapCount) return static_cast<double>(overlap_count_);
  if (probe.quantity == Quantity::LargestOverlap) return largest_overlap_;
  double longest = 0;
  double sum = 0;
  double left = 0;
  for (const Life& life : lives_) {
    longest = std::max(longest, life.end - life.start);
    if (life.end == infinity) continue;
    sum += life.end - life.start;
    ++left;
  }
  return probe.quantity == Quantity::LongestTime ? longest : left > 0 ? sum / left : infinity;
}

Verdict Ledger::judge(const Expectation& expectation) const {
  const Probe& probe = expectation.probe;
  Range found = Range::none();
  const auto add = [&](double value) { found.add(value); };
  if (spec_of(probe.quantity).rows == Rows::Run) add(value_of(probe));
  for (std::uint32_t id = 1; spec_of(probe.quantity).rows == Rows::People && id <= people(); ++id)
    std::ranges::for_each(values_of(probe, id), add);
  return {expectation, found,
          has_come(expectation.range.min, found.min) &&
              (found.max < found.min || has_come(found.max, expectation.range.max))};
}

std::vector<Verdict> Ledger::verdicts() const {
  const std::vector<Expectation>& expectations = simulation_.scenario().expectations;
  std::vector<Verdict> all(expectations.size());
  std::ranges::transform(expectations, all.begin(),
                         [this](const Expectation& expectation) { return judge(expectation); });
  return all;
}

void Ledger::keep(const State& state) {
  state.keep("ticks", ticks_);
  state.keep("overlaps", std::tie(overlap_count_, largest_overlap_));
  state.keep_each("lives", lives_,
                  [](Life& life) { return std::tie(life.start, life.end, life.last, life.group); });
  for (const Life& life : lives_) State::require(life.group < simulation_.scenario().groups.size());
  for (std::size_t i = 0; i < watches_.size(); ++i) {
    state.keep_each("visits." + std::to_string(i), watches_[i].visits,
                    [](Visit& v) { return std::tie(v.first, v.last, v.seconds); });
    State::require(watches_[i].visits.size() == lives_.size());
  }
  State::require(std::abs(static_cast<double>(ticks_) - simulation_.time() / simulation_.scenario().tick) <=
                 2);
}

}  // namespace throng::tables
