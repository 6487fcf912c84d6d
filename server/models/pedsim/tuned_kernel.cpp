#include <utility>

#include "models/packed_positions.h"
#include "models/pedsim/kernel.h"

#ifndef THRONG_PEDSIM_PACKED_CROWD
#define THRONG_PEDSIM_PACKED_CROWD  // Highway includes this file once for each instruction set
namespace throng::pedsim {

/// The crowd in single precision. Each column has room to load a full block at its last agent.
struct PackedCrowd {
  lanes::PackedPositions positions;
  std::vector<float> vx, vy;                // times lambda
  std::vector<float> heading_x, heading_y;  // the unit velocity, or zero at rest
  std::vector<float> extra_radius;          // beyond the standard one
};

struct Job {
  const PackedCrowd& crowd;
  const Step& step;
  const PairSettings& settings;
  PairKernel::Gaze gaze;
  PairKernel::Consumer consume;
};

}  // namespace throng::pedsim
#endif

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/pedsim/tuned_kernel.cpp"
#include <hwy/foreach_target.h>
#include "models/surroundings-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::pedsim::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;
using lanes::steps_per_metre;

/// The social force on a block. One pair's arithmetic is a chain too long for a processor to overlap with the
/// next, so pairs go through it in batches, one short stage at a time.
class SocialSum {
 public:
  HWY_INLINE SocialSum(const Job& job, Span block)
      : crowd_(job.crowd),
        first_(block.begin),
        range_squared_(std::pow(job.settings.social_range * steps_per_metre, 2)) {}

  HWY_INLINE void add(Surroundings& surroundings, Span block) {
    const Floats range_squared = surroundings.reach_squared(block);
    Floats count = all(0);
    std::size_t size = 0;
    surroundings.scan(block, infinity, [&](Slot other, Floats dx, Floats dy, Floats squared) HWY_ATTR {
      count += hn::IfThenElseZero(squared == all(0), all(1));
      batch_[size].x.store(dx);
      batch_[size].y.store(dy);
      batch_[size].gap.store(squared);
      others_[size] = other;
      size += hn::AllFalse(f32, squared <= range_squared) ? 0 : 1;
      if (size == batch_.size()) add_batch(std::exchange(size, 0));
    });
    add_batch(size);
    on_spot.store(count);
  }

  Stored force_x{};
  Stored force_y{};
  Stored on_spot{};  ///< How many stand on the agent's spot, itself included.

 private:
  struct Pair {
    Stored x, y;  // first the offset, then the direction e, then the direction t or zero if out of range
    Stored gap;   // first the squared distance, then the distance d, then -d / B, in base 2
    Stored side;
    Stored cosine;
    Stored spread;  // first |D|^2, then that times theta^2
  };

  HWY_NOINLINE void add_batch(std::size_t size) {
    const std::span<Pair> pairs(batch_.data(), size);
    for (Pair& pair : pairs) find_direction(pair);
    for (std::size_t i = 0; i < size; ++i) find_interaction(pairs[i], others_[i]);
    for (Pair& pair : pairs) {
      const Floats theta = acos(pair.cosine.load());
      pair.spread.store(theta * theta * pair.spread.load());
    }

    constexpr double base = std::numbers::log2e * gamma * gamma;
    Floats sum_x = force_x.load();
    Floats sum_y = force_y.load();
    for (const Pair& pair : pairs) {
      const Floats brake =
          exp2(hn::NegMulAdd(all(base * n_brake * n_brake), pair.spread.load(), pair.gap.load()));
      const Floats turn =
          exp2(hn::NegMulAdd(all(base * n_turn * n_turn), pair.spread.load(), pair.gap.load())) *
          pair.side.load();
      sum_x -= hn::MulSub(brake, pair.x.load(), turn * pair.y.load());
      sum_y -= hn::MulAdd(brake, pair.y.load(), turn * pair.x.load());
    }
    force_x.store(sum_x);
    force_y.store(sum_y);
  }

  // A distance of zero marks the lanes that the other does not act on.
  HWY_INLINE void find_direction(Pair& pair) const {
    const Floats dx = pair.x.load();
    const Floats dy = pair.y.load();
    const Floats squared = pair.gap.load();
    const Floats distance = hn::Sqrt(squared);
    const Floats per_distance = all(1) / hn::Max(distance, all(1));
    pair.x.store(dx * per_distance);
    pair.y.store(dy * per_distance);
    pair.gap.store(hn::IfThenElseZero(squared <= all(range_squared_), distance));
  }

  HWY_INLINE void find_interaction(Pair& pair, Slot other) const {
    const Floats ex = pair.x.load();
    const Floats ey = pair.y.load();
    const Floats wx = hn::LoadU(f32, &crowd_.vx[first_]) - all(crowd_.vx[other]);
    const Floats wy = hn::LoadU(f32, &crowd_.vy[first_]) - all(crowd_.vy[other]);
    const Floats extra_radii = hn::LoadU(f32, &crowd_.extra_radius[first_]) + all(crowd_.extra_radius[other]);
    const Floats size_squared = hn::Max(dot(wx + ex, wy + ey, wx + ex, wy + ey), all(1e-20));
    const Floats per_size = hn::IfThenElseZero(pair.gap.load() > all(0), all(1) / hn::Sqrt(size_squared));
    const Floats d = hn::Max(hn::MulSub(pair.gap.load(), all(1 / steps_per_metre), extra_radii), all(0));
    pair.x.store((wx + ex) * per_size);
    pair.y.store((wy + ey) * per_size);
    pair.gap.store(d * all(-std::numbers::log2e / gamma) * per_size);
    pair.side.store(sign(cross(wx, wy, ex, ey)));
    pair.cosine.store(dot(wx + ex, wy + ey, ex, ey) * per_size);
    pair.spread.store(size_squared);
  }

  const PackedCrowd& crowd_;
  Slot first_;
  double range_squared_;
  std::array<Pair, 32> batch_;
  std::array<Slot, 32> others_;
};

/// The angles become comparisons of dot and cross products.
template <bool Original>
HWY_INLINE Stored count_votes(const Job& job, Span block, Surroundings& surroundings) {
  Stored gazes_x{};
  Stored gazes_y{};
  for (Slot lane = 0; lane < block.size(); ++lane) {
    const Vec2 gaze = job.gaze(block.begin + lane);
    gazes_x[lane] = static_cast<float>(gaze.x);
    gazes_y[lane] = static_cast<float>(gaze.y);
  }
  const Floats gaze_x = gazes_x.load();
  const Floats gaze_y = gazes_y.load();
  const Floats gaze_length = hn::Sqrt(dot(gaze_x, gaze_y, gaze_x, gaze_y));
  const Floats oncoming_below = all(std::cos(oncoming_angle)) * gaze_length;

  // Those who look along their row see little of the other rows: sin(a + cone) <= sin(a) + sin(cone).
  const float steepest = hn::GetLane(hn::MaxOfLanes(f32, hn::Abs(gaze_y) / hn::Max(gaze_length, all(1e-20))));
  const double height = job.settings.lookahead_range * (steepest + lookahead_cone);

  const PackedCrowd& crowd = job.crowd;
  const Floats range_squared = surroundings.reach_squared(block);
  Floats votes = all(0);
  surroundings.scan(block, height, [&](Slot other, Floats dx, Floats dy, Floats squared) HWY_ATTR {
    const Floats ahead = dot(dx, dy, gaze_x, gaze_y);
    const Floats to_the_right = cross(dx, dy, gaze_x, gaze_y);
    const Mask oncoming =
        dot(gaze_x, gaze_y, all(crowd.heading_x[other]), all(crowd.heading_y[other])) < oncoming_below;
    const Mask in_cone = hn::Abs(to_the_right) < ahead * all(std::tan(lookahead_cone));
    const Floats vote = Original
                            ? sign(to_the_right)
                            : hn::CopySignToAbs(all(1), hn::NegMulAdd(ahead, all(dead_ahead), to_the_right));
    votes += hn::IfThenElseZero(hn::And(hn::And(oncoming, in_cone), squared < range_squared), vote);
  });
  Stored result{};
  result.store(votes);
  return result;
}

}  // namespace

void interact_range(const Job& job, Slot begin, Slot end) {
  Surroundings near(job.step, job.crowd.positions, job.settings.social_range, job.settings.shielded);
  Surroundings far(job.step, job.crowd.positions, job.settings.lookahead_range, job.settings.shielded);
  for_each_block(job.step.grid, begin, end, [&](Span block) HWY_ATTR {
    SocialSum social(job, block);
    social.add(near, block);
    const Stored votes =
        job.settings.original ? count_votes<true>(job, block, far) : count_votes<false>(job, block, far);
    for (Slot lane = 0; lane < block.size(); ++lane) {
      job.consume(block.begin + lane, {{social.force_x[lane], social.force_y[lane]},
                                       static_cast<int>(votes[lane]),
                                       social.on_spot[lane] > 1});
    }
  });
}

}  // namespace throng::pedsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::pedsim {
namespace {

HWY_EXPORT(interact_range);

class TunedKernel : public PairKernel {
 public:
  explicit TunedKernel(const PairSettings& settings) : settings_(settings) {}

  void interact(const Step& step, Gaze gaze, Consumer consume) override {
    pack(step.crowd, step.workers);
    const Job job{packed_, step, settings_, gaze, consume};
    step.workers.for_ranges(step.crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(interact_range)(job, begin, end);
    });
  }

 private:
  void pack(const Crowd& crowd, Workers& workers) {
    PackedCrowd& out = packed_;
    out.positions.resize(crowd.size(), {&out.vx, &out.vy, &out.heading_x, &out.heading_y, &out.extra_radius});
    workers.for_each(crowd.size(), [&](Slot slot) {
      const Vec2 velocity = crowd.velocity[slot];
      const Vec2 heading = settings_.original && velocity == Vec2{} ? Vec2{0, 1} : unit(velocity);
      out.positions.set(slot, crowd.position[slot]);
      out.vx[slot] = static_cast<float>(lambda * velocity.x);
      out.vy[slot] = static_cast<float>(lambda * velocity.y);
      out.heading_x[slot] = static_cast<float>(heading.x);
      out.heading_y[slot] = static_cast<float>(heading.y);
      out.extra_radius[slot] = static_cast<float>(crowd.person[slot].radius - standard_radius);
    });
  }

  PairSettings settings_;
  PackedCrowd packed_;
};

}  // namespace

std::unique_ptr<PairKernel> make_tuned_kernel(const PairSettings& settings) {
  return std::make_unique<TunedKernel>(settings);
}

}  // namespace throng::pedsim
#endif
