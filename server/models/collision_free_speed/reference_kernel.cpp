#include "models/collision_free_speed/kernel.h"

namespace throng::collision_free_speed {
namespace {

/// Visits the offset to each neighbour, and the distance l at which the two touch.
void for_each_other(const Step& step, double range, Slot i, FunctionRef<void(Vec2 offset, double l)> visit) {
  const Crowd& crowd = step.crowd;
  step.for_each_neighbour(i, range, true, [&](Slot j) {
    const Vec2 offset = crowd.previous[j] - crowd.previous[i];
    if (offset != Vec2{}) visit(offset, crowd.person[i].radius + crowd.person[j].radius);
  });
}

class ReferenceKernel : public PairKernel {
 public:
  void move(const Step& step, const Settings& settings) override {
    step.workers.for_each(step.crowd.size(), [&](Slot i) {
      const Vec2 desired = step.crowd.direction[i];
      const Vec2 e = unit(turned_by_neighbours(step, settings, i, pull(step, settings, i, unit(desired))));
      double gap = infinity;
      for_each_other(step, settings.range, i, [&](Vec2 offset, double l) {
        const bool in_the_way = dot(offset, e) >= 0 && std::abs(cross(e, offset)) <= l;
        if (in_the_way) gap = std::min(gap, length(offset) - l);
      });
      Headways::walk(step, i, e, gap, step.crowd.person[i].desired_speed * length(desired));
    });
  }
};

}  // namespace

Vec2 turned_by_walls(const Step& step, const Settings& settings, Slot slot, Vec2 direction) {
  const double radius = step.crowd.person[slot].radius;
  for_each_wall_contact(step, slot, radius + settings.wall_reach, [&](const WallContact& wall) {
    direction -=
        settings.wall_strength * std::exp((radius - wall.distance) / settings.wall_decay) * wall.towards;
  });
  return direction;
}

Vec2 turned_by_neighbours(const Step& step, const Settings& settings, Slot slot, Vec2 direction) {
  for_each_other(step, settings.range, slot, [&](Vec2 offset, double l) {
    direction -= settings.strength * std::exp((l - length(offset)) / settings.decay) * unit(offset);
  });
  return direction;
}

std::unique_ptr<PairKernel> make_reference_kernel() {
  return std::make_unique<ReferenceKernel>();
}

}  // namespace throng::collision_free_speed
