#include "routing/field_sampler.h"

#include <algorithm>

namespace throng {
namespace {

constexpr double most_points = 4000;
constexpr double least_spacing = 0.5;  // m

Box area_of(const Scenario& scenario, std::uint32_t surface) {
  return scenario.surfaces.empty() ? scenario.bounds() : bounds_of(scenario.surfaces[surface].region.outline);
}

}  // namespace

FieldSampler::FieldSampler(const Scenario& scenario, double min_gap)
    : scenario_(scenario), navigation_(scenario, min_gap) {
  double area = 0;
  double longest = 0;
  for (std::uint32_t surface = 0; surface < scenario.surface_count(); ++surface) {
    const Box box = area_of(scenario, surface);
    area += box.empty() ? 0 : box.size().x * box.size().y;
    longest = std::max({longest, box.size().x, box.size().y});
  }
  spacing_ = std::max({least_spacing, std::sqrt(area / most_points), longest / most_points});
}

std::vector<FieldSampler::Point> FieldSampler::towards(const Target& target,
                                                       const std::vector<std::uint32_t>& closed,
                                                       bool straight) {
  Beliefs beliefs;
  for (const std::uint32_t door : closed) beliefs.closed[door] = 1;
  const Navigation::Trip trip{&target, &*beliefs_.insert(beliefs).first};

  std::vector<Point> points;
  for (std::uint32_t surface = 0; surface < scenario_.surface_count(); ++surface) {
    const Box box = area_of(scenario_, surface);
    if (box.empty()) continue;
    const Vec2 first{std::floor(box.min.x / spacing_) + 0.5, std::floor(box.min.y / spacing_) + 0.5};
    const auto columns = static_cast<int>(box.size().x / spacing_) + 2;
    const auto cells = columns * (static_cast<int>(box.size().y / spacing_) + 2);
    for (int cell = 0; cell < cells; ++cell) {
      const int row = cell / columns;
      const Vec2 at =
          spacing_ * (first + Vec2{static_cast<double>(cell % columns), static_cast<double>(row)});
      if (scenario_.surfaces.empty() ? !box.contains(at) : !scenario_.surfaces[surface].region.contains(at))
        continue;
      if (straight) {
        points.push_back({at, surface, unit(target.centre - at), distance(at, target.centre)});
      } else if (const std::optional<Point> point = best_way(at, surface, trip)) {
        points.push_back(*point);
      }
    }
  }
  return points;
}

std::optional<FieldSampler::Point> FieldSampler::best_way(Vec2 position, std::uint32_t surface,
                                                          const Navigation::Trip& trip) {
  Point best{position, surface, {}, Navigation::closed_cost};
  const auto consider = [&](std::uint32_t index, double beyond, double at_least) {
    const Field& field = navigation_.field(index);
    navigation_.floor_fields().prepare(index);
    const FloorField* floor = navigation_.floor_field(index);
    const std::optional<Field::Way> way = floor ? Field::Way{floor->at(position)} : field.way_from(position);
    if (!way || beyond + std::max(way->length, at_least) >= best.metres) return;
    best.metres = beyond + std::max(way->length, at_least);
    best.direction = floor ? floor->downhill(position) : unit(field.aim(position, way->via) - position);
  };
  const Target& target = *trip.target;
  if (target.kind != TargetKind::Outside && target.surface_index() == surface)
    consider(navigation_.field_to_target(target), 0, 0);
  for (const std::uint32_t door : navigation_.doors_of(surface)) {
    const double beyond = navigation_.plan(trip)[door][scenario_.doors[door].side_of(surface)];
    const double at_least = navigation_.least_way_to_door(position, door);
    if (beyond + at_least < best.metres) consider(navigation_.field_to_door(surface, door), beyond, at_least);
  }
  return best.metres < Navigation::closed_cost ? std::optional(best) : std::nullopt;
}

}  // namespace throng
