// The lanes hold a block of agents that are neighbours in one row of the grid, and each candidate is
// broadcast to them in the order of the slots. A candidate out of range adds an exact zero, so an agent's
// sums do not depend on who shares its block: not on the number of lanes, nor on how threads share the work.

#include "models/fixed_point.h"
#include "models/pedsim/kernel.h"

#ifndef THRONG_PEDSIM_PACKED_CROWD
#define THRONG_PEDSIM_PACKED_CROWD  // Highway includes this file once for each instruction set
namespace throng::pedsim {

constexpr std::size_t max_lanes = 16;

/// The crowd in single precision. Each column has room to load a full block at its last agent.
struct PackedCrowd {
  std::vector<std::int32_t> x, y;
  std::vector<float> vx, vy;                // times lambda
  std::vector<float> heading_x, heading_y;  // the unit velocity, or zero at rest
  std::vector<float> extra_radius;          // beyond the standard one
};

struct Job {
  const PackedCrowd& crowd;
  const Grid& grid;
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
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::pedsim::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, max_lanes>;
using Floats = hn::Vec<Tag>;
using Ints = hn::Vec<hn::RebindToSigned<Tag>>;
using Lanes = std::array<float, max_lanes>;
constexpr Tag f32;
constexpr hn::RebindToSigned<Tag> i32;

HWY_INLINE Floats all(double value) {
  return hn::Set(f32, static_cast<float>(value));
}

HWY_INLINE Floats dot(Floats ax, Floats ay, Floats bx, Floats by) {
  return hn::MulAdd(ax, bx, ay * by);
}

// Not fused, so that parallel vectors give exactly zero.
HWY_INLINE Floats cross(Floats ax, Floats ay, Floats bx, Floats by) {
  return ax * by - ay * bx;
}

HWY_INLINE Floats sign(Floats value) {
  return hn::IfThenZeroElse(value == all(0), hn::CopySignToAbs(all(1), value));
}

/// In steps of the fixed point.
HWY_INLINE Floats offset(std::int32_t other, Ints own) {
  return hn::ConvertTo(f32, hn::Set(i32, other) - own);
}

/// Fills the social force, and how many stand on each agent's spot, itself included.
HWY_INLINE void sum_social(const Job& job, Span block, std::span<const Span> candidates, Lanes& out_x,
                           Lanes& out_y, Lanes& out_on_spot) {
  const PackedCrowd& crowd = job.crowd;
  const Ints x = hn::LoadU(i32, &crowd.x[block.begin]);
  const Ints y = hn::LoadU(i32, &crowd.y[block.begin]);
  const Floats vx = hn::LoadU(f32, &crowd.vx[block.begin]);
  const Floats vy = hn::LoadU(f32, &crowd.vy[block.begin]);
  const Floats extra_radius = hn::LoadU(f32, &crowd.extra_radius[block.begin]);
  const Floats range_squared = all(std::pow(job.settings.social_range * fixed_point::steps_per_metre, 2));
  Floats force_x = all(0);
  Floats force_y = all(0);
  Floats on_spot = all(0);

  for (const Span span : candidates) {
    for (Slot j = span.begin; j < span.end; ++j) {
      const Floats dx = offset(crowd.x[j], x);
      const Floats dy = offset(crowd.y[j], y);
      const Floats distance_squared = dot(dx, dy, dx, dy);
      const auto same_spot = distance_squared == all(0);
      const auto acts = hn::AndNot(same_spot, distance_squared <= range_squared);
      on_spot += hn::IfThenElseZero(same_spot, all(1));

      const Floats distance = hn::Sqrt(hn::Max(distance_squared, all(1)));
      const Floats per_distance = all(1) / distance;
      const Floats ex = dx * per_distance;
      const Floats ey = dy * per_distance;
      const Floats wx = vx - hn::Set(f32, crowd.vx[j]);
      const Floats wy = vy - hn::Set(f32, crowd.vy[j]);
      const Floats interaction_x = wx + ex;
      const Floats interaction_y = wy + ey;
      const Floats size_squared =
          hn::Max(dot(interaction_x, interaction_y, interaction_x, interaction_y), all(1e-20));
      const Floats per_size = all(1) / hn::Sqrt(size_squared);
      const Floats tx = interaction_x * per_size;
      const Floats ty = interaction_y * per_size;

      const Floats theta = hn::Acos(f32, hn::Clamp(dot(tx, ty, ex, ey), all(-1), all(1)));
      const Floats spread = theta * theta * size_squared;
      const Floats d = hn::MulSub(distance, all(1 / fixed_point::steps_per_metre),
                                  extra_radius + hn::Set(f32, crowd.extra_radius[j]));
      const Floats decay = hn::Max(d, all(0)) * per_size * all(-1 / gamma);
      // The floor keeps the results away from denormal numbers, which are slow.
      const Floats floor = all(-40);
      const Floats brake =
          hn::Exp(f32, hn::Max(hn::NegMulAdd(all(gamma * gamma * n_brake * n_brake), spread, decay), floor));
      const Floats turn =
          hn::Exp(f32, hn::Max(hn::NegMulAdd(all(gamma * gamma * n_turn * n_turn), spread, decay), floor)) *
          sign(cross(wx, wy, ex, ey));
      force_x -= hn::IfThenElseZero(acts, hn::MulSub(brake, tx, turn * ty));
      force_y -= hn::IfThenElseZero(acts, hn::MulAdd(brake, ty, turn * tx));
    }
  }
  hn::StoreU(force_x, f32, out_x.data());
  hn::StoreU(force_y, f32, out_y.data());
  hn::StoreU(on_spot, f32, out_on_spot.data());
}

/// The angles become comparisons of dot and cross products.
template <bool Original>
HWY_INLINE void count_votes(const Job& job, Span block, std::span<const Span> candidates, Lanes& out_votes) {
  Lanes gazes_x{};
  Lanes gazes_y{};
  for (Slot lane = 0; lane < block.size(); ++lane) {
    const Vec2 gaze = job.gaze(block.begin + lane);
    gazes_x[lane] = static_cast<float>(gaze.x);
    gazes_y[lane] = static_cast<float>(gaze.y);
  }
  const Floats gaze_x = hn::LoadU(f32, gazes_x.data());
  const Floats gaze_y = hn::LoadU(f32, gazes_y.data());
  const Floats oncoming_below = all(std::cos(oncoming_angle)) * hn::Sqrt(dot(gaze_x, gaze_y, gaze_x, gaze_y));

  const PackedCrowd& crowd = job.crowd;
  const Ints x = hn::LoadU(i32, &crowd.x[block.begin]);
  const Ints y = hn::LoadU(i32, &crowd.y[block.begin]);
  const Floats range_squared = all(std::pow(job.settings.lookahead_range * fixed_point::steps_per_metre, 2));
  Floats votes = all(0);
  for (const Span span : candidates) {
    for (Slot j = span.begin; j < span.end; ++j) {
      const Floats dx = offset(crowd.x[j], x);
      const Floats dy = offset(crowd.y[j], y);
      const Floats ahead = dot(dx, dy, gaze_x, gaze_y);
      const Floats to_the_right = cross(dx, dy, gaze_x, gaze_y);
      const auto oncoming = dot(gaze_x, gaze_y, hn::Set(f32, crowd.heading_x[j]),
                                hn::Set(f32, crowd.heading_y[j])) < oncoming_below;
      const auto in_cone = hn::Abs(to_the_right) < ahead * all(std::tan(lookahead_cone));
      const auto counts = hn::And(hn::And(oncoming, in_cone), dot(dx, dy, dx, dy) < range_squared);
      const Floats vote =
          Original ? sign(to_the_right)
                   : hn::CopySignToAbs(all(1), hn::NegMulAdd(ahead, all(dead_ahead), to_the_right));
      votes += hn::IfThenElseZero(counts, vote);
    }
  }
  hn::StoreU(votes, f32, out_votes.data());
}

}  // namespace

void interact_range(const Job& job, Slot begin, Slot end) {
  NeighbourSearch near(job.grid, job.settings.social_range);
  NeighbourSearch far(job.grid, job.settings.lookahead_range);
  while (begin < end) {
    const Span block = job.grid.block_at(begin, std::min(end, begin + static_cast<Slot>(hn::Lanes(f32))));
    Lanes force_x{};
    Lanes force_y{};
    Lanes on_spot{};
    Lanes votes{};
    sum_social(job, block, near.around(block), force_x, force_y, on_spot);
    if (job.settings.original) {
      count_votes<true>(job, block, far.around(block), votes);
    } else {
      count_votes<false>(job, block, far.around(block), votes);
    }
    for (Slot lane = 0; lane < block.size(); ++lane) {
      job.consume(begin + lane,
                  {{force_x[lane], force_y[lane]}, static_cast<int>(votes[lane]), on_spot[lane] > 1});
    }
    begin = block.end;
  }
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
    const Job job{packed_, step.grid, settings_, gaze, consume};
    step.workers.for_ranges(step.crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(interact_range)(job, begin, end);
    });
  }

 private:
  void pack(const Crowd& crowd, Workers& workers) {
    PackedCrowd& out = packed_;
    for (auto* column : {&out.x, &out.y}) column->resize(crowd.size() + max_lanes);
    for (auto* column : {&out.vx, &out.vy, &out.heading_x, &out.heading_y, &out.extra_radius}) {
      column->resize(crowd.size() + max_lanes);
    }
    workers.for_each(crowd.size(), [&](Slot slot) {
      const Vec2 velocity = crowd.velocity[slot];
      const Vec2 heading = settings_.original && velocity == Vec2{} ? Vec2{0, 1} : unit(velocity);
      out.x[slot] = fixed_point::from_metres(crowd.position[slot].x);
      out.y[slot] = fixed_point::from_metres(crowd.position[slot].y);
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
