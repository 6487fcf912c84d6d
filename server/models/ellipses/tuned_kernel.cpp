#include "models/ellipses/forces.h"
#include "models/packed_positions.h"

#ifndef THRONG_ELLIPSES_JOB
#define THRONG_ELLIPSES_JOB  // Highway includes this file once for each instruction set
namespace throng::ellipses {

/// Vectors to own the columns, and pointers for a kernel to keep in its registers.
template <class Column>
struct Columns {
  Column vx, vy;
  Column heading_x, heading_y;
  Column across_squared;
  Column stretch;  // along^2 - across^2
  Column wish;
};

using PackedBodies = Columns<const float*>;

struct Job {
  const Step& step;
  const lanes::PackedPositions& positions;
  PackedBodies bodies;
  const ForceLaws& forces;
  double range;
  PairKernel::Consumer consume;
};

}  // namespace throng::ellipses
#endif

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/ellipses/tuned_kernel.cpp"
#include <hwy/foreach_target.h>
#include "models/surroundings-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::ellipses::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

/// A block's own values of a column.
struct Own {
  Slot first;

  HWY_INLINE Floats operator()(const float* column) const { return hn::LoadU(f32, &column[first]); }
};

/// From here on dx and dy hold the unit vector, or zero for those out of sight.
HWY_INLINE void normalise(std::span<Neighbour> neighbours) {
  for (Neighbour& other : neighbours) {
    const Floats distance = other.distance.load();
    const Floats per_distance = all(1) / distance;
    other.dx.store(other.dx.load() * per_distance);
    other.dy.store(other.dy.load() * per_distance);
    other.distance.store(hn::Min(distance, all(1e3)));
  }
}

HWY_INLINE Floats both_radii(const PackedBodies& bodies, Own own, const Neighbour& other) {
  const Slot j = other.slot;
  const Floats own_cosine =
      dot(own(bodies.heading_x), own(bodies.heading_y), other.dx.load(), other.dy.load());
  const Floats cosine =
      dot(all(bodies.heading_x[j]), all(bodies.heading_y[j]), other.dx.load(), other.dy.load());
  return hn::Sqrt(hn::MulAdd(own(bodies.stretch), own_cosine * own_cosine, own(bodies.across_squared))) +
         hn::Sqrt(hn::MulAdd(all(bodies.stretch[j]), cosine * cosine, all(bodies.across_squared[j])));
}

// Each law leaves the size of the force in `distance`. It works in two passes, since one pair's arithmetic is
// a chain too long for a processor to overlap with the next.

HWY_INLINE void find_forces(const Gcfm gcfm, const PackedBodies bodies, Own own,
                            std::span<Neighbour> neighbours) {
  for (Neighbour& other : neighbours)
    other.distance.store(other.distance.load() - both_radii(bodies, own, other));

  // The two cubics of Gcfm::Law::falloff, in the distance from their flat ends.
  const Gcfm::Law& law = gcfm.people;
  const double near = Gcfm::contact + law.blend;
  const double far = law.range - law.blend;
  const double level = law.max / near;
  const double drop = 1 / near - level;
  const double width = 2 * law.blend;
  const double near_square = 3 * drop / (width * width) + 1 / (near * near * width);
  const double near_cube = -2 * drop / (width * width * width) - 1 / (near * near * width * width);
  const double far_square = 3 / (far * law.blend * law.blend) - 1 / (far * far * law.blend);
  const double far_cube =
      -2 / (far * law.blend * law.blend * law.blend) + 1 / (far * far * law.blend * law.blend);

  const Floats base = all(law.strength) * own(bodies.wish);
  for (Neighbour& other : neighbours) {
    const Floats gap = other.distance.load();
    const Floats in = hn::Max(gap - all(near - width), all(0));
    const Floats out = hn::Max(all(law.range) - gap, all(0));
    const Floats falloff = hn::IfThenElse(
        gap < all(near), hn::MulAdd(in * in, polynomial(in, near_square, near_cube), all(level)),
        hn::IfThenElse(gap > all(far), out * out * polynomial(out, far_square, far_cube), all(1) / gap));
    const Floats nx = other.dx.load();
    const Floats ny = other.dy.load();
    const Floats view = hn::Max(dot(own(bodies.heading_x), own(bodies.heading_y), nx, ny), all(0));
    const Floats closing =
        dot(own(bodies.vx) - all(bodies.vx[other.slot]), own(bodies.vy) - all(bodies.vy[other.slot]), nx, ny);
    const Floats urge = base + hn::Max(closing, all(0));
    other.distance.store(view * urge * urge * falloff);
  }
}

HWY_INLINE void find_forces(const Gompertz gompertz, const PackedBodies bodies, Own own,
                            std::span<Neighbour> neighbours) {
  for (Neighbour& other : neighbours)
    other.distance.store((other.distance.load() + all(Gompertz::slack)) / both_radii(bodies, own, other));

  const Gompertz::Law& law = gompertz.people;
  const Floats strength = all(law.strength) * own(bodies.wish);
  const Floats steepness = all(law.steepness * std::numbers::log2e);
  for (Neighbour& other : neighbours) {
    const Floats inner = exp2(hn::Min(hn::MulSub(steepness, other.distance.load(), steepness), all(30)));
    const Mask felt =
        dot(own(bodies.vx), own(bodies.vy), other.dx.load(), other.dy.load()) >= all(Gompertz::receding_at);
    other.distance.store(
        hn::IfThenElseZero(felt, strength * exp2(all(-law.shift * std::numbers::log2e) * inner)));
  }
}

HWY_INLINE void sum_block(const Job& job, Span block, std::span<Neighbour> neighbours) {
  normalise(neighbours);
  Floats sum_x = all(0);
  Floats sum_y = all(0);
  if (const Gcfm* gcfm = std::get_if<Gcfm>(&job.forces)) {
    const Floats stiffness = all(Gcfm::stiffness) * Own{block.begin}(job.bodies.wish);
    for (const Neighbour& other : neighbours) {
      const Floats push = stiffness * hn::Max(all(gcfm->core) - other.distance.load(), all(0));
      sum_x = hn::NegMulAdd(push, other.dx.load(), sum_x);
      sum_y = hn::NegMulAdd(push, other.dy.load(), sum_y);
    }
    find_forces(*gcfm, job.bodies, {block.begin}, neighbours);
  } else {
    find_forces(std::get<Gompertz>(job.forces), job.bodies, {block.begin}, neighbours);
  }
  for (const Neighbour& other : neighbours) {
    sum_x = hn::NegMulAdd(other.distance.load(), other.dx.load(), sum_x);
    sum_y = hn::NegMulAdd(other.distance.load(), other.dy.load(), sum_y);
  }
  Stored x{};
  Stored y{};
  x.store(sum_x);
  y.store(sum_y);
  for (Slot lane = 0; lane < block.size(); ++lane) job.consume(block.begin + lane, {x[lane], y[lane]});
}

}  // namespace

void sum_range(const Job& job, Slot begin, Slot end) {
  Surroundings surroundings(job.step, job.positions, job.range, true);
  for_each_block(job.step.grid, begin, end,
                 [&](Span block) HWY_ATTR { sum_block(job, block, surroundings.gather(block)); });
}

}  // namespace throng::ellipses::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::ellipses {
namespace {

HWY_EXPORT(sum_range);

class TunedKernel : public PairKernel {
 public:
  void sum(const Step& step, const ForceLaws& forces, std::span<const Body> bodies, double range,
           Consumer consume) override {
    auto& out = columns_;
    positions_.resize(step.crowd.size(), {&out.vx, &out.vy, &out.heading_x, &out.heading_y,
                                          &out.across_squared, &out.stretch, &out.wish});
    step.workers.for_each(step.crowd.size(), [&](Slot slot) {
      const auto& [velocity, heading, shape, wish] = bodies[slot];
      positions_.set(slot, step.crowd.previous[slot]);
      out.vx[slot] = static_cast<float>(velocity.x);
      out.vy[slot] = static_cast<float>(velocity.y);
      out.heading_x[slot] = static_cast<float>(heading.x);
      out.heading_y[slot] = static_cast<float>(heading.y);
      out.across_squared[slot] = static_cast<float>(shape.across * shape.across);
      out.stretch[slot] = static_cast<float>(shape.along * shape.along - shape.across * shape.across);
      out.wish[slot] = static_cast<float>(wish);
    });
    const Job job{step,
                  positions_,
                  {out.vx.data(), out.vy.data(), out.heading_x.data(), out.heading_y.data(),
                   out.across_squared.data(), out.stretch.data(), out.wish.data()},
                  forces,
                  range,
                  consume};
    step.workers.for_ranges(step.crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(sum_range)(job, begin, end);
    });
  }

 private:
  lanes::PackedPositions positions_;
  Columns<std::vector<float>> columns_;
};

}  // namespace

std::unique_ptr<PairKernel> make_tuned_kernel() {
  return std::make_unique<TunedKernel>();
}

}  // namespace throng::ellipses
#endif
