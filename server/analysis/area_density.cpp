#include "analysis/area_density.h"

#include <algorithm>
#include <numeric>

#include "geometry/clip.h"
#include "geometry/triangles.h"

namespace throng::analysis {

Individual Diagram::individual(const TrackWindow& window, std::size_t site, const Region& cell) const {
  const Agents& agents = window.agents();
  const std::uint32_t row = rows[site];
  return {agents.id[row],
          storey,
          {agents.position[row].x, agents.position[row].y, agents.z.empty() ? 0 : agents.z[row]},
          {1 / area_of(cell), window.speed(row)},
          cell};
}

AreaDensity::AreaDensity(const AreaSetup& area, const Setup& setup)
    : corners_(anticlockwise(area.gauge.corners)),
      convex_parts_(Region{corners_}.convex() ? std::vector<Polygon>{corners_} : triangles_of({corners_})),
      bounds_(bounds_of(corners_)),
      cut_off_(area.gauge.cut_off, setup.cut_off_corners),
      individuals_(area.individuals),
      arithmetic_speed_(setup.arithmetic_speed),
      one_dimensional_(setup.one_dimensional) {
  for (Polygon& part : convex_parts_) part = anticlockwise(part);
}

void AreaDensity::count(const TrackWindow& window, std::span<const std::uint32_t> rows,
                        AreaReading& reading) const {
  reading.people = 0;
  Mean speed;
  for (const std::uint32_t row : rows) {
    const Vec2 position = window.agents().position[row];
    if (!bounds_.contains(position) || !strictly_contains(corners_, position)) continue;
    ++reading.people;
    speed.add(window.speed(row));
  }
  reading.classic = {static_cast<double>(reading.people) / signed_area(corners_), speed.value_or(0)};
}

void AreaDensity::add_cells(const TrackWindow& window, Diagram& diagram, AreaReading& reading) const {
  if (one_dimensional_) return add_cells_along_x(window, diagram, reading);
  VoronoiSum sum;
  diagram.voronoi.for_each_near(bounds_, [&](std::size_t site) {
    const Region& cell = diagram.voronoi.cell(site, cut_off_, bounds_);
    if (cell.outline.empty()) return;
    double overlap = 0;
    for (const Polygon& part : convex_parts_) overlap += shared_area(cell, part);
    if (overlap < least_overlap) return;
    sum.add(overlap, area_of(cell), window.speed(diagram.rows[site]));
    if (individuals_) reading.individuals.push_back(diagram.individual(window, site, cell));
  });
  reading.voronoi = sum.over(signed_area(corners_), arithmetic_speed_);
}

// The first and the last have as much room outwards as inwards, and someone alone has the area's length.
void AreaDensity::add_cells_along_x(const TrackWindow& window, const Diagram& diagram,
                                    AreaReading& reading) const {
  const auto x_of = [&](std::size_t site) { return window.agents().position[diagram.rows[site]].x; };
  std::vector<std::size_t> order(diagram.rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, x_of);
  VoronoiSum sum;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const double x = x_of(order[i]);
    const auto gap_after = [&](std::size_t first) {
      if (order.size() == 1) return bounds_.size().x;
      first = std::min(first, order.size() - 2);
      return std::max(x_of(order[first + 1]) - x_of(order[first]), 1e-4);
    };
    const Range cell{x - gap_after(i == 0 ? 0 : i - 1) / 2, x + gap_after(i) / 2};
    const double overlap = std::min(cell.max, bounds_.max.x) - std::max(cell.min, bounds_.min.x);
    if (overlap > 0) sum.add(overlap, cell.max - cell.min, window.speed(diagram.rows[order[i]]));
    if (!individuals_) continue;
    Individual& one = reading.individuals.emplace_back(diagram.individual(window, order[i], {}));
    one.sample.density = 1 / (cell.max - cell.min);
    one.headway = gap_after(i);
  }
  reading.voronoi = sum.over(bounds_.size().x, arithmetic_speed_);
}

}  // namespace throng::analysis
