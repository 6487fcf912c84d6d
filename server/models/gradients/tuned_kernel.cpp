#include "models/gradients/kernel.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/gradients/tuned_kernel.cpp"
#include <hwy/foreach_target.h>
#include "models/surroundings-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::gradients::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

HWY_INLINE Floats navigation_weight(const PairLaw& law, Floats squared, Floats cosine) {
  const Floats angle = all(PairLaw::view_factor) * acos(cosine);
  const Floats view = polynomial(angle * angle, 1, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320,
                                 -1.0 / 3628800, 1.0 / 479001600);
  return bump(squared, all(law.length * law.length), std::numbers::log2e_v<float>) * hn::Max(view, all(0));
}

HWY_INLINE Floats social_weight(const PairLaw& law, const Neighbour& other, Floats distance, Floats cosine,
                                Floats step_x, Floats step_y) {
  const Floats next_x = other.dx.load() + step_x;
  const Floats next_y = other.dy.load() + step_y;
  const Floats major = distance + hn::Sqrt(dot(next_x, next_y, next_x, next_y));
  const Floats minor = hn::Sqrt(hn::Max(major * major - dot(step_x, step_y, step_x, step_y), all(0)));
  return exp2(minor * all(-std::numbers::log2e / (2 * law.length))) *
         hn::IfThenElse(cosine >= all(PairLaw::view_cosine), all(1), all(0.5));
}

}  // namespace

void sum_range(const Step& step, const PairLaw& law, const TunedSums::Columns& columns, Span slots,
               std::span<Vec2> sums) {
  Surroundings surroundings(step, columns.positions, law.range, true);
  for_each_block(step.grid, slots.begin, slots.end, [&](Span block) HWY_ATTR {
    const Floats gaze_x = hn::LoadU(f32, &columns.gaze_x[block.begin]);
    const Floats gaze_y = hn::LoadU(f32, &columns.gaze_y[block.begin]);
    Floats sum_x = all(0);
    Floats sum_y = all(0);
    for (const Neighbour& other : surroundings.gather(block)) {
      const Floats distance = other.distance.load();
      const Floats inverse = all(1) / distance;  // an exact zero in the lanes that do not see it
      const Floats cosine = dot(gaze_x, gaze_y, other.dx.load(), other.dy.load()) * inverse;
      const Floats weight =
          inverse *
          (law.kind == PairLaw::Kind::Navigation
               ? navigation_weight(
                     law, dot(other.dx.load(), other.dy.load(), other.dx.load(), other.dy.load()), cosine)
               : social_weight(law, other, distance, cosine, all(columns.step_x[other.slot]),
                               all(columns.step_y[other.slot])));
      sum_x = hn::MulAdd(weight, other.dx.load(), sum_x);
      sum_y = hn::MulAdd(weight, other.dy.load(), sum_y);
    }
    Stored x{};
    Stored y{};
    x.store(sum_x);
    y.store(sum_y);
    for (Slot lane = 0; lane < block.size(); ++lane) sums[block.begin + lane] = {x[lane], y[lane]};
  });
}

}  // namespace throng::gradients::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::gradients {

HWY_EXPORT(sum_range);

void TunedSums::sum(const Step& step, const PairLaw& law, std::span<Vec2> sums) {
  const Crowd& crowd = step.crowd;
  columns_.positions.resize(crowd.size(),
                            {&columns_.gaze_x, &columns_.gaze_y, &columns_.step_x, &columns_.step_y});
  step.workers.for_each(crowd.size(), [&](Slot slot) {
    const Vec2 gaze = unit(crowd.direction[slot]);
    columns_.positions.set(slot, crowd.previous[slot]);
    columns_.gaze_x[slot] = static_cast<float>(gaze.x);
    columns_.gaze_y[slot] = static_cast<float>(gaze.y);
    columns_.step_x[slot] = static_cast<float>(PairLaw::step_seconds * crowd.velocity[slot].x);
    columns_.step_y[slot] = static_cast<float>(PairLaw::step_seconds * crowd.velocity[slot].y);
  });
  step.workers.for_ranges(crowd.size(), [&](Slot begin, Slot end) {
    HWY_DYNAMIC_DISPATCH(sum_range)(step, law, columns_, {begin, end}, sums);
  });
}

}  // namespace throng::gradients
#endif
