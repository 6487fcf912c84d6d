#include "engine/walls.h"

#include <unordered_set>

namespace throng {

Walls::Walls(const Scenario& scenario) {
  std::unordered_set<std::string> moving;
  for (const WallMotion& motion : scenario.wall_motions) moving.insert(motion.wall);
  std::vector<Item> fixed;
  for (std::uint32_t id = 0; id < scenario.walls.size(); ++id) {
    const Wall& wall = scenario.walls[id];
    if (wall.segment.from == wall.segment.to) continue;
    (moving.contains(wall.name) ? movable_ : fixed).push_back({wall.segment, id});
  }
  fixed_tree_.assign(fixed);
  movable_tree_.assign(movable_);
}

bool Walls::any_movable_in(const Box& box) const {
  bool found = false;
  movable_tree_.for_each_in(box, [&](const Item&) { found = true; });
  return found;
}

std::optional<double> Walls::first_hit(const Segment& path) const {
  std::optional<double> first;
  for_each_in(path.bounds(), [&](const Item& wall) {
    if (const auto share = intersection(path, wall.segment)) first = std::min(*share, first.value_or(1));
  });
  return first;
}

void Walls::move(std::span<const std::uint32_t> places, FunctionRef<Vec2(Vec2)> transform) {
  for (const std::uint32_t place : places) {
    Segment& segment = movable_[place].segment;
    segment = {transform(segment.from), transform(segment.to)};
  }
  movable_tree_.assign(movable_);
}

}  // namespace throng
