#include "analysis/measurement.h"

#include <fmt/core.h>

#include <algorithm>

namespace throng::analysis {
namespace {

// Nobody goes missing from Throng's own frames.
bool may_have_gaps(const Layout& layout) {
  return layout.provenance.model.empty();
}

// Of each storey: to the outside, or to another.
SegmentTree exits_of(const Floors& floors) {
  const Storeys& storeys = floors.storeys();
  std::vector<Segment> exits;
  for (const DoorShape& door : floors.layout().doors) {
    if (door.is_exit() || storeys.of_surface(door.sides[0]) != storeys.of_surface(door.sides[1]))
      exits.push_back(door.segment);
  }
  return tree_of(exits);
}

}  // namespace

Measurement::Measurement(Setup setup, Floors floors, Reader reader)
    : setup_(std::move(setup)),
      floors_(std::move(floors)),
      reader_(std::move(reader)),
      window_(setup_.speed, setup_.rules, floors_.layout().fps, may_have_gaps(floors_.layout())),
      exits_(exits_of(floors_)) {
  for (std::size_t storey = 0; storey < floors_.storeys().count(); ++storey) {
    companies_.push_back({{storey}});
    if (setup_.profiles)
      profiles_.emplace_back(storey, floors_.area(storey).bounds(), setup_.profiles->square);
  }
  const auto add_level = [this](Level level) {
    if (std::ranges::count(companies_, level, &Company::level) == 0) companies_.push_back({level});
  };
  for (const LineSetup& line : setup_.lines) {
    lines_.emplace_back(line.gauge.line(), setup_.rules);
    add_level(line.level);
  }
  for (const AreaSetup& area : setup_.areas) {
    areas_.push_back({{area, setup_}, {area, setup_.rules}});
    add_level(area.level);
  }
  reading_.lines.resize(lines_.size());
  reading_.areas.resize(areas_.size());
}

void Measurement::write(const Frame& frame) {
  window_.push(frame);
  while (window_.ready(false)) measure();
}

void Measurement::finish() {
  while (window_.ready(true)) measure();
}

void Measurement::measure() {
  window_.open();
  reading_.frame = window_.frame();
  reading_.time = static_cast<double>(reading_.frame) / window_.fps();
  reading_.strays.clear();
  for (Company& company : companies_) gather(company);
  find_gaps();
  for (std::size_t i = 0; i < lines_.size(); ++i)
    lines_[i].read(window_, company_on(setup_.lines[i].level).movers, reading_.lines[i]);
  for (std::size_t i = 0; i < areas_.size(); ++i) measure_area(i);
  measure_everybody();
  reader_(reading_);
  window_.close();
}

bool Measurement::is_on(Level level, const Agents& agents, std::size_t row) const {
  constexpr double same_height = 1e-3;  // m
  if (level.z && std::abs((agents.z.empty() ? 0 : agents.z[row]) - *level.z) > same_height) return false;
  return floors_.storeys().count() == 1 || floors_.storeys().of_agent(agents, row) == level.storey;
}

// A frame in the middle of the step through an exit may show someone just beyond their storey.
bool Measurement::is_leaving(Vec2 position) const {
  SegmentTree::Nearest nearest{.distance_squared = 0.5 * 0.5};
  exits_.find_nearest(position, nearest);
  return nearest.found();
}

void Measurement::gather(Company& company) {
  const Agents& agents = window_.agents();
  const WalkableArea& area = floors_.area(company.level.storey);
  const bool report_strays = !company.level.z && !floors_.layout().surfaces.empty();
  company.rows.clear();
  company.movers.clear();
  company.diagram.storey = company.level.storey;
  company.diagram.rows.clear();
  company.drawn = false;
  for (std::uint32_t row = 0; row < agents.size(); ++row) {
    const auto& before = window_.before(row);
    const bool here = is_on(company.level, agents, row);
    if (before && (here || is_on(company.level, *before->agents, before->row))) company.movers.push_back(row);
    if (!here) continue;
    company.rows.push_back(row);
    if (area.contains(agents.position[row])) {
      company.diagram.rows.push_back(row);
    } else if (report_strays && !is_leaving(agents.position[row])) {
      reading_.strays.push_back({agents.id[row], agents.position[row]});
    }
  }
}

Measurement::Company& Measurement::company_on(Level level) {
  return *std::ranges::find(companies_, level, &Company::level);
}

Diagram* Measurement::diagram_of(Company& company) {
  if (company.diagram.rows.size() < setup_.least_people) return nullptr;
  if (!std::exchange(company.drawn, true)) {
    sites_.clear();
    for (const std::uint32_t row : company.diagram.rows) sites_.push_back(window_.agents().position[row]);
    company.diagram.voronoi.assign(floors_.area(company.level.storey), sites_);
  }
  return &company.diagram;
}

void Measurement::measure_area(std::size_t index) {
  const AreaSetup& wanted = setup_.areas[index];
  Company& company = company_on(wanted.level);
  AreaReading& reading = reading_.areas[index];
  auto& [density, timer] = areas_[index];
  density.count(window_, company.rows, reading);
  if (wanted.passages) timer.read(window_, company.rows, reading.passages);
  reading.voronoi.reset();
  reading.individuals.clear();
  if (!wanted.voronoi || !wanted.voronoi_frames.contains(static_cast<double>(reading_.frame))) return;
  if (Diagram* diagram = diagram_of(company)) density.add_cells(window_, *diagram, reading);
}

void Measurement::measure_everybody() {
  reading_.everybody.clear();
  reading_.profiles.clear();
  const bool profile = setup_.profiles &&
                       setup_.profiles->frames.contains(static_cast<double>(reading_.frame)) &&
                       (setup_.profiles->every_frame || reading_.time >= next_profile_time_);
  if (profile) next_profile_time_ = std::floor(reading_.time) + 1;
  const bool everybody =
      setup_.everybody && setup_.everybody_frames.contains(static_cast<double>(reading_.frame));
  if (!profile && !everybody) return;
  const CutOff cut_off(setup_.cut_off, setup_.cut_off_corners);
  for (std::size_t storey = 0; storey < floors_.storeys().count(); ++storey) {
    Diagram* diagram = diagram_of(companies_[storey]);
    if (!diagram) continue;
    for (std::size_t site = 0; site < diagram->rows.size(); ++site) {
      const Region& cell = diagram->voronoi.cell(site, cut_off);
      if (profile) profiles_[storey].add(cell, window_.speed(diagram->rows[site]));
      if (everybody && !cell.outline.empty())
        reading_.everybody.push_back(diagram->individual(window_, site, cell));
    }
    if (profile) reading_.profiles.push_back(profiles_[storey].take(setup_.arithmetic_speed));
  }
}

void Measurement::find_gaps() {
  reading_.gaps.clear();
  if (!may_have_gaps(floors_.layout())) return;
  const Agents& agents = window_.agents();
  for (std::size_t row = 0; row < agents.size(); ++row) {
    if (const auto& before = window_.before(row)) {
      if (before->frame + 1 < reading_.frame) reading_.gaps.push_back({agents.id[row], before->frame});
    } else if (!seen_.insert(agents.id[row])) {
      reading_.gaps.push_back({agents.id[row], std::nullopt});
    }
  }
}

void Measurement::keep(const State& state) {
  window_.keep(state.part("window"));
  for (std::size_t i = 0; i < lines_.size(); ++i) lines_[i].keep(state.part(fmt::format("line{}", i)));
}

}  // namespace throng::analysis
