#include "run/tables/table_writer.h"

#include <algorithm>

#include "engine/schedule.h"
#include "geometry/close_pairs.h"
#include "scenario/building.h"

namespace throng::tables {
namespace {

constexpr double finest_fps = 10;  // for the measurements between the ticks

std::size_t ticks_in(const Probe& probe, const Scenario& scenario) {
  return std::max<std::size_t>(1, std::llround(probe.span / scenario.tick));
}

}  // namespace

TableWriter::TableWriter(Simulation& simulation, const std::vector<std::string>& paths)
    : simulation_(simulation),
      scenario_(simulation.scenario()),
      frames_per_tick_(std::max<std::int64_t>(1, std::llround(scenario_.tick * finest_fps))) {
  bool wants_diagrams = false;
  for (const Table& table : scenario_.tables) {
    files_.emplace_back(table, paths[files_.size()], scenario_.expectations);
    for (const Probe& probe : table.columns) {
      wants_diagrams |= probe.quantity == Quantity::DiagramB || spec_of(probe.quantity).rows == Rows::Ticks;
      if (probe.quantity == Quantity::Speed)
        ticks_kept_ = std::max(ticks_kept_, 1 + ticks_in(probe, scenario_));
    }
  }
  if (wants(Rows::Footsteps)) {
    simulation.note_footsteps();
    footsteps_.emplace();
  }
  if (wants_diagrams || wants(Rows::PeopleAtTicks))
    sampler_.emplace(simulation, static_cast<double>(frames_per_tick_) / scenario_.tick);
  if (!wants_diagrams) return;
  diagrams_.emplace(scenario_, sampler_->scenery(), [this](std::int64_t tick) {
    for_each_file(Rows::Ticks, [&](TableFile& file) {
      file.add_row({static_cast<double>(tick + 1)},
                   [&](const Probe& probe) { return diagrams_->values_at_tick(probe); });
    });
  });
}

bool TableWriter::wants(Rows rows) const {
  return std::ranges::count(files_, rows, &TableFile::rows) > 0;
}

void TableWriter::for_each_file(Rows rows, FunctionRef<void(TableFile&)> visit) {
  for (TableFile& file : files_) {
    if (file.rows() == rows) visit(file);
  }
}

double TableWriter::number_of(const Target* target) const {
  return target ? number_in(target->name, 1 + simulation_.itineraries().number_of(*target)) : -1;
}

void TableWriter::resume() {
  if (sampler_) sampler_->skip_to(simulation_.time());
  if (footsteps_) footsteps_->look(simulation_);
}

void TableWriter::look(const Ledger& ledger) {
  if (footsteps_) footsteps_->look(simulation_);
  if (ledger.ticks() > ledger.first_new_tick()) {
    write_footsteps();
    write_overlaps(ledger);
  }
  while (sampler_ && has_come(sampler_->next_time(), simulation_.time())) {
    const Frame frame = sampler_->take_crowd();
    if (diagrams_) diagrams_->write(frame);
    if (frame.index % frames_per_tick_ == 0) write_people(frame);
  }
}

void TableWriter::write_footsteps() {
  if (!footsteps_) return;
  for (const Footstep& step : footsteps_->take(simulation_)) {
    for_each_file(Rows::Footsteps, [&](TableFile& file) {
      file.add_row({static_cast<double>(step.id), step.time.min}, [&](const Probe& probe) {
        if (probe.quantity == Quantity::FootstepTarget) return std::vector{number_of(step.target)};
        return std::vector{step.time.max, step.path.from.x, step.path.from.y, step.path.to.x, step.path.to.y};
      });
    });
  }
}

void TableWriter::write_overlaps(const Ledger& ledger) {
  for_each_file(Rows::Overlaps, [&](TableFile& file) {
    for (std::int64_t tick = ledger.first_new_tick(); tick < ledger.ticks(); ++tick) {
      for (const Ledger::Overlap& overlap : ledger.overlaps()) {
        file.add_row({static_cast<double>(tick + 1), static_cast<double>(overlap.id),
                      static_cast<double>(overlap.other)},
                     [&](const Probe&) {
                       return std::vector{overlap.distance, overlap.depth};
                     });
      }
    }
  });
}

// Looking back, and 0 for someone who was not there yet.
std::vector<double> TableWriter::speeds(const Probe& probe) const {
  const Agents& now = *at_ticks_.front();
  const std::size_t back = std::min(ticks_in(probe, scenario_), at_ticks_.size() - 1);
  std::vector<double> values(now.size());
  for (std::size_t row = 0; back > 0 && row < now.size(); ++row) {
    const std::optional<std::size_t> then = at_ticks_[back]->row_of(now.id[row]);
    if (!then) continue;
    Vec2 way = now.position[row] - at_ticks_[back]->position[*then];
    if (scenario_.teleporter)
      way.x = std::remainder(way.x, scenario_.teleporter->max - scenario_.teleporter->min);
    values[row] = length(way) / (static_cast<double>(back) * scenario_.tick);
  }
  return values;
}

std::vector<double> TableWriter::local_densities(const Probe& probe) const {
  const Agents& now = *at_ticks_.front();
  const double radius = probe.span > 0 ? probe.span : 1;
  const double each = 1 / (std::numbers::pi * radius * radius);
  std::vector<double> values(now.size(), each);
  for_each_close_pair(now.position, radius, [&](std::size_t i, std::size_t j) {
    if (!now.z.empty() && std::abs(now.z[i] - now.z[j]) > same_storey) return;
    values[i] += each;
    values[j] += each;
  });
  return values;
}

/// By row of the newest tick.
std::vector<double> TableWriter::numbers_of_people(const Probe& probe) const {
  if (probe.quantity == Quantity::Speed) return speeds(probe);
  if (probe.quantity == Quantity::LocalDensity) return local_densities(probe);
  const Agents& now = *at_ticks_.front();
  std::vector<double> values(now.size());
  for (const Person& person : simulation_.crowd().person) {
    const std::optional<std::size_t> row = now.row_of(person.id);
    if (row) values[*row] = number_of(simulation_.itineraries().target_of(person));
  }
  return values;
}

void TableWriter::write_people(const Frame& frame) {
  at_ticks_.push_front(frame.agents);
  if (at_ticks_.size() > ticks_kept_) at_ticks_.pop_back();
  const Agents& agents = *frame.agents;
  const std::int64_t tick = frame.index / frames_per_tick_;
  for_each_file(Rows::PeopleAtTicks, [&](TableFile& file) {
    std::map<const Probe*, std::vector<double>> columns;
    for (const Probe& probe : file.table().columns) {
      if (probe.quantity != Quantity::Position) columns[&probe] = numbers_of_people(probe);
    }
    for (std::size_t row = 0; row < agents.size(); ++row) {
      file.add_row({static_cast<double>(tick + 1), static_cast<double>(agents.id[row])},
                   [&](const Probe& probe) {
                     return probe.quantity == Quantity::Position
                                ? std::vector{agents.position[row].x, agents.position[row].y}
                                : std::vector{columns[&probe][row]};
                   });
    }
  });
}

void TableWriter::finish(const Ledger& ledger) {
  write_footsteps();
  if (diagrams_) diagrams_->finish();
  for_each_file(Rows::People, [&](TableFile& file) {
    for (std::uint32_t id = 1; id <= ledger.people(); ++id) {
      file.add_row({static_cast<double>(id)}, [&](const Probe& probe) {
        return probe.quantity == Quantity::DiagramB ? diagrams_->diagram_b(probe, id)
                                                    : ledger.values_of(probe, id);
      });
    }
  });
  const std::vector<Verdict> verdicts = ledger.verdicts();
  for_each_file(Rows::Run, [&](TableFile& file) {
    file.add_row({}, [&](const Probe& probe) {
      if (probe.quantity != Quantity::Verdict) return std::vector{ledger.value_of(probe)};
      const auto is_meant = [&](const Verdict& verdict) { return verdict.expectation.probe.id == probe.id; };
      return std::vector{std::ranges::find_if(verdicts, is_meant)->holds ? 1.0 : 0.0};
    });
  });
  for (TableFile& file : files_) file.commit();
}

}  // namespace throng::tables
