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
  void steer(const Step& step, const PairSettings& settings, Pull pull, Consumer consume) override {
    step.workers.for_each(step.crowd.size(), [&](Slot i) {
      Course course{unit(turned_by_neighbours(step, settings, i, pull(i))), infinity};
      for_each_other(step, settings.range, i, [&](Vec2 offset, double l) {
        const bool in_the_way =
            dot(offset, course.direction) >= 0 && std::abs(cross(course.direction, offset)) <= l;
        if (in_the_way) course.gap = std::min(course.gap, length(offset) - l);
      });
      consume(i, course);
    });
  }
};

}  // namespace

Vec2 turned_by_neighbours(const Step& step, const PairSettings& settings, Slot slot, Vec2 direction) {
  for_each_other(step, settings.range, slot, [&](Vec2 offset, double l) {
    direction -= settings.strength * std::exp((l - length(offset)) / settings.decay) * unit(offset);
  });
  return direction;
}

std::unique_ptr<PairKernel> make_reference_kernel() {
  return std::make_unique<ReferenceKernel>();
}

}  // namespace throng::collision_free_speed
