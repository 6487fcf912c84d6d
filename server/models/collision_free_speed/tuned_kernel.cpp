#include "models/collision_free_speed/kernel.h"
#include "models/packed_positions.h"

#ifndef THRONG_COLLISION_FREE_SPEED_JOB
#define THRONG_COLLISION_FREE_SPEED_JOB  // Highway includes this file once for each instruction set
namespace throng::collision_free_speed {

struct Job {
  const Step& step;
  const lanes::PackedPositions& positions;
  const float* radius;
  Settings settings;
};

}  // namespace throng::collision_free_speed
#endif

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/collision_free_speed/tuned_kernel.cpp"
#include <hwy/foreach_target.h>
#include "models/surroundings-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::collision_free_speed::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

HWY_INLINE void move_block(const Job& job, Span block, Surroundings& surroundings) {
  const Polar desired(job.step.crowd.direction, block);
  Stored out_x{};
  Stored out_y{};
  for (Slot lane = 0; lane < block.size(); ++lane) {
    const Vec2 alone = pull(job.step, job.settings, block.begin + lane, desired.unit(lane));
    out_x[lane] = static_cast<float>(alone.x);
    out_y[lane] = static_cast<float>(alone.y);
  }
  const std::span<Neighbour> neighbours = surroundings.gather(block);

  const Floats radius = hn::LoadU(f32, &job.radius[block.begin]);
  const Floats per_decay = all(std::numbers::log2e / job.settings.decay);
  Floats push_x = all(0);
  Floats push_y = all(0);
  for (const Neighbour& other : neighbours) {
    const Floats distance = other.distance.load();
    const Floats overlap = radius + all(job.radius[other.slot]) - distance;
    const Floats push = exp2(hn::Min(overlap * per_decay, all(30))) / distance;
    push_x = hn::MulAdd(push, other.dx.load(), push_x);
    push_y = hn::MulAdd(push, other.dy.load(), push_y);
  }
  const Floats sum_x = hn::NegMulAdd(all(job.settings.strength), push_x, out_x.load());
  const Floats sum_y = hn::NegMulAdd(all(job.settings.strength), push_y, out_y.load());
  const Floats size = hn::Max(hn::Sqrt(dot(sum_x, sum_y, sum_x, sum_y)), all(1e-20));
  const Floats ux = sum_x / size;
  const Floats uy = sum_y / size;

  Floats gap = all(infinity);
  for (const Neighbour& other : neighbours) {
    const Floats l = radius + all(job.radius[other.slot]);
    const Mask in_the_way = hn::And(dot(other.dx.load(), other.dy.load(), ux, uy) >= all(0),
                                    hn::Abs(cross(ux, uy, other.dx.load(), other.dy.load())) <= l);
    gap = hn::IfThenElse(in_the_way, hn::Min(gap, other.distance.load() - l), gap);
  }
  Stored gaps{};
  gaps.store(gap);
  out_x.store(ux);
  out_y.store(uy);
  for (Slot lane = 0, slot = block.begin; slot < block.end; ++lane, ++slot) {
    Headways::walk(job.step, slot, {out_x[lane], out_y[lane]}, gaps[lane],
                   job.step.crowd.person[slot].desired_speed * desired.length(lane));
  }
}

}  // namespace

void move_range(const Job& job, Slot begin, Slot end) {
  Surroundings surroundings(job.step, job.positions, job.settings.range, true);
  for_each_block(job.step.grid, begin, end,
                 [&](Span block) HWY_ATTR { move_block(job, block, surroundings); });
}

}  // namespace throng::collision_free_speed::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::collision_free_speed {
namespace {

HWY_EXPORT(move_range);

class TunedKernel : public PairKernel {
 public:
  void move(const Step& step, const Settings& settings) override {
    const Crowd& crowd = step.crowd;
    positions_.resize(crowd.size(), {&radius_});
    step.workers.for_each(crowd.size(), [&](Slot slot) {
      positions_.set(slot, crowd.previous[slot]);
      radius_[slot] = static_cast<float>(crowd.person[slot].radius);
    });
    const Job job{step, positions_, radius_.data(), settings};
    step.workers.for_ranges(crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(move_range)(job, begin, end);
    });
  }

 private:
  lanes::PackedPositions positions_;
  std::vector<float> radius_;
};

}  // namespace

std::unique_ptr<PairKernel> make_tuned_kernel() {
  return std::make_unique<TunedKernel>();
}

}  // namespace throng::collision_free_speed
#endif
