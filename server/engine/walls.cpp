#include "engine/walls.h"

#include <algorithm>
#include <unordered_set>

#include "scenario/building.h"

namespace throng {
namespace {

constexpr double longest_piece = 1000;  // m; tuned kernels cannot see the ends of a longer wall

}  // namespace

std::unordered_set<std::string> moving_names(const Scenario& scenario) {
  std::unordered_set<std::string> names;
  for (const WallMotion& motion : scenario.wall_motions) names.insert(motion.wall);
  return names;
}

bool WallIndex::any_movable_in(const Box& box) const {
  bool found = false;
  movable_.for_each_in(box, [&](const Item&) { found = true; });
  return found;
}

std::optional<double> WallIndex::first_hit(const Segment& path) const {
  const std::optional<double> fixed = fixed_.first_hit(path);
  const std::optional<double> movable = movable_.first_hit(path);
  return fixed && movable ? std::min(fixed, movable) : fixed ? fixed : movable;
}

void for_each_wall_on_surface(const Scenario& scenario,
                              FunctionRef<void(std::uint32_t, std::uint32_t, const Wall&)> visit) {
  const std::unordered_set<std::string> moving = moving_names(scenario);
  const SegmentTree surfaces = surfaces_by_bounds(scenario.surfaces);
  const std::vector<Wall> walls = all_walls(scenario);
  for (std::uint32_t id = 0; id < walls.size(); ++id) {
    const Wall& wall = walls[id];
    if (wall.segment.from == wall.segment.to) continue;
    if (wall.surface != no_surface || scenario.surfaces.empty()) {
      visit(scenario.surfaces.empty() ? 0 : wall.surface, id, wall);
    } else {
      const Box reach = wall.segment.bounds().grown(moving.contains(wall.name) ? infinity : 0);
      surfaces.for_each_in(reach, [&](const SegmentTree::Item& surface) { visit(surface.id, id, wall); });
    }
  }
}

Walls::Walls(const Scenario& scenario) : scenario_(scenario), surfaces_(scenario.surface_count()) {
  const std::unordered_set<std::string> moving = moving_names(scenario);
  for_each_wall_on_surface(scenario, [&](std::uint32_t surface, std::uint32_t id, const Wall& wall) {
    WallIndex& index = surfaces_[surface];
    if (id < scenario.walls.size()) index.open_plan_ = false;
    if (moving.contains(wall.name)) {
      if (movable_.empty() || movable_.back().id != id) movable_.push_back({wall.segment, id});
      index.movable_places_.push_back(static_cast<std::uint32_t>(movable_.size() - 1));
      return;
    }
    const auto [from, to] = wall.segment;
    const double pieces = std::ceil(distance(from, to) / longest_piece);
    for (int piece = 0; piece < pieces; ++piece) {
      index.fixed_walls_.push_back(
          {{piece == 0 ? from : lerp(from, to, piece / pieces), lerp(from, to, (piece + 1) / pieces)}, id});
    }
  });

  for (const Door& door : scenario.doors) open_.push_back(door.open);
  const auto doors = doors_by_surface(scenario);
  for (std::uint32_t surface = 0; surface < surfaces_.size(); ++surface) {
    WallIndex& index = surfaces_[surface];
    index.open_plan_ &= scenario.surfaces.empty() || scenario.surfaces[surface].region.convex();
    index.door_list_ = doors[surface];
    scratch_.clear();
    for (const std::uint32_t door : doors[surface])
      scratch_.push_back({scenario.doors[door].seen_from(surface), door});
    index.doors_.assign(scratch_);
    index_fixed(index);
    index_movable(index);
  }
}

void Walls::index_fixed(WallIndex& index) {
  constexpr std::uint32_t first_door_id = 1U << 31;
  scratch_ = index.fixed_walls_;
  for (const std::uint32_t door : index.door_list_) {
    if (!open_[door]) scratch_.push_back({scenario_.doors[door].segment, first_door_id + door});
  }
  index.fixed_.assign(scratch_);
}

void Walls::index_movable(WallIndex& index) {
  scratch_.clear();
  for (const std::uint32_t place : index.movable_places_) scratch_.push_back(movable_[place]);
  index.movable_.assign(scratch_);
}

void Walls::set_open(std::uint32_t door, bool open) {
  open_[door] = open;
  for (const std::uint32_t surface : scenario_.doors[door].sides) {
    if (surface != no_surface) index_fixed(surfaces_[surface]);
  }
}

bool Walls::stands_on(std::uint32_t place, std::uint32_t surface) const {
  return std::ranges::binary_search(surfaces_[surface].movable_places_, place);
}

void Walls::move(std::span<const std::uint32_t> places, FunctionRef<Vec2(Vec2)> transform) {
  for (const std::uint32_t place : places) {
    Segment& segment = movable_[place].segment;
    segment = {transform(segment.from), transform(segment.to)};
  }
  index_all_movable();
}

void Walls::put_movable(std::vector<Item> walls) {
  movable_ = std::move(walls);
  index_all_movable();
}

void Walls::index_all_movable() {
  for (WallIndex& index : surfaces_) {
    if (index.has_movable()) index_movable(index);
  }
}

}  // namespace throng
