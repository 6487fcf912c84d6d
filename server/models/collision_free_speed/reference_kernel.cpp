#include "models/collision_free_speed/kernel.h"

namespace throng::collision_free_speed {
namespace {

class ReferenceKernel : public PairKernel {
 public:
  void steer(const Step& step, const PairSettings& settings, Pull pull, Consumer consume) override {
    const Crowd& crowd = step.crowd;
    step.workers.for_each(crowd.size(), [&](Slot i) {
      const auto for_each_other = [&](const auto& visit) {
        step.for_each_neighbour(i, settings.range, true, [&](Slot j) {
          const Vec2 offset = crowd.previous[j] - crowd.previous[i];
          if (offset != Vec2{}) visit(offset, crowd.person[i].radius + crowd.person[j].radius);
        });
      };
      Vec2 sum = pull(i);
      for_each_other([&](Vec2 offset, double l) {
        sum -= settings.strength * std::exp((l - length(offset)) / settings.decay) * unit(offset);
      });

      Course course{unit(sum), infinity};
      for_each_other([&](Vec2 offset, double l) {
        const bool in_the_way =
            dot(offset, course.direction) >= 0 && std::abs(cross(course.direction, offset)) <= l;
        if (in_the_way) course.gap = std::min(course.gap, length(offset) - l);
      });
      consume(i, course);
    });
  }
};

}  // namespace

std::unique_ptr<PairKernel> make_reference_kernel() {
  return std::make_unique<ReferenceKernel>();
}

}  // namespace throng::collision_free_speed
