#include "models/anticipation_velocity/kernel.h"
#include "models/packed_positions.h"

#ifndef THRONG_ANTICIPATION_VELOCITY_JOB
#define THRONG_ANTICIPATION_VELOCITY_JOB  // Highway includes this file once for each instruction set
namespace throng::anticipation_velocity {

struct Columns {
  lanes::PackedPositions positions;
  std::vector<float> radius, vx, vy, desired_x, desired_y;
};

struct Job {
  const Step& step;
  const Columns& columns;
  const PairSettings& settings;
  PairKernel::Intend intend;
  PairKernel::Consumer consume;
};

}  // namespace throng::anticipation_velocity
#endif

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/anticipation_velocity/tuned_kernel.cpp"
#include <hwy/foreach_target.h>
#include "models/surroundings-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace throng::anticipation_velocity::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

/// A vector for each lane.
struct Vectors {
  Floats x, y;
};

HWY_INLINE Floats dot(Vectors a, Vectors b) {
  return lanes::HWY_NAMESPACE::dot(a.x, a.y, b.x, b.y);
}

HWY_INLINE Floats cross(Vectors a, Vectors b) {
  return lanes::HWY_NAMESPACE::cross(a.x, a.y, b.x, b.y);
}

HWY_INLINE Vectors plus(Vectors a, Floats times, Vectors b) {
  return {hn::MulAdd(times, b.x, a.x), hn::MulAdd(times, b.y, a.y)};
}

HWY_INLINE Vectors unit(Vectors a) {
  const Floats size = hn::Max(hn::Sqrt(dot(a, a)), all(1e-18));
  return {a.x / size, a.y / size};
}

/// The agents of a block, or one neighbour in all lanes.
struct Walkers {
  Floats radius;
  Vectors velocity;
  Vectors desired;
};

template <class Load>
HWY_INLINE Walkers walkers(const Columns& from, const Load& load) {
  return {load(from.radius), {load(from.vx), load(from.vy)}, {load(from.desired_x), load(from.desired_y)}};
}

HWY_INLINE Walkers walker(const Columns& from, Slot slot) {
  return walkers(from, [slot](const std::vector<float>& column) HWY_ATTR { return all(column[slot]); });
}

// From here on `squared` holds the distance, which stays infinite for those out of sight.
HWY_INLINE Vectors turns_by(std::span<Neighbour> neighbours, const Job& job, const Walkers& own,
                            Vectors heading) {
  const PairSettings& settings = job.settings;
  const Floats per_decay = all(std::numbers::log2e / settings.decay);
  const Floats ahead = all(settings.anticipation);
  Vectors towards{all(0), all(0)};
  Floats to_the_right = all(0);
  for (Neighbour& neighbour : neighbours) {
    const Walkers other = walker(job.columns, neighbour.slot);
    const Vectors offset{neighbour.dx.load(), neighbour.dy.load()};
    const Floats s = hn::Sqrt(neighbour.squared.load());
    neighbour.squared.store(s);
    const Floats per_s = all(1) / s;
    const Floats overlap = own.radius + other.radius - s;
    const Floats push = exp2(hn::Min(overlap * per_decay, all(30))) * per_s;
    towards = plus(towards, push, offset);

    const Floats closing = dot(plus(own.velocity, all(-1), other.velocity), offset) * per_s;
    const Floats urge = hn::NegMulAdd(all(0.5), dot(own.desired, other.desired), all(1.5)) *
                        exp2(hn::Min(hn::MulAdd(ahead, closing, overlap), all(0)) * per_decay);
    const Mask seen =
        hn::And(s <= all(settings.sight), hn::Max(dot(own.desired, offset), dot(heading, offset)) > all(0));
    const Vectors foreseen = plus(offset, ahead, other.velocity);
    to_the_right += hn::IfThenElseZero(
        seen, hn::IfThenElse(cross(own.desired, foreseen) > all(-dead_ahead), urge, hn::Neg(urge)));
  }
  to_the_right *= all(settings.sidestep);
  return {to_the_right * own.desired.y - all(settings.strength) * towards.x,
          hn::Neg(to_the_right * own.desired.x) - all(settings.strength) * towards.y};
}

HWY_INLINE Floats least_gap(std::span<const Neighbour> neighbours, const Job& job, const Walkers& own,
                            Vectors e) {
  const PairSettings& settings = job.settings;
  Floats gap = all(infinity);
  for (const Neighbour& neighbour : neighbours) {
    const Walkers other = walker(job.columns, neighbour.slot);
    const Vectors offset{neighbour.dx.load(), neighbour.dy.load()};
    const Floats l = own.radius + other.radius;
    const Floats against = hn::Min(dot(own.desired, other.desired), all(0));
    const Floats q = cross(e, offset) / (l * hn::MulAdd(all(settings.shoulder_turn), against, all(1)));
    const Floats squarely = hn::NegMulAdd(q, q, all(1));
    const Floats free =
        hn::MulAdd(all(settings.lead), dot(e, other.velocity),
                   hn::NegMulAdd(all(settings.personal_space), squarely, neighbour.squared.load() - l));
    gap = hn::IfThenElse(hn::Min(dot(e, offset), squarely) >= all(0), hn::Min(gap, free), gap);
  }
  return gap;
}

struct StoredVectors {
  Stored x{};
  Stored y{};

  void set(Slot lane, Vec2 vector) {
    x[lane] = static_cast<float>(vector.x);
    y[lane] = static_cast<float>(vector.y);
  }

  HWY_INLINE Vectors load() const { return {x.load(), y.load()}; }
};

HWY_INLINE void steer_block(const Job& job, Span block, std::span<Neighbour> neighbours) {
  StoredVectors pulls;
  StoredVectors headings;
  StoredVectors walls;
  Stored turn{};
  for (Slot lane = 0; lane < block.size(); ++lane) {
    const Intent intent = job.intend(block.begin + lane);
    pulls.set(lane, intent.pull);
    headings.set(lane, intent.heading);
    walls.set(lane, intent.wall);
    turn[lane] = static_cast<float>(intent.turn);
  }
  const Walkers own = walkers(job.columns, [&](const std::vector<float>& column)
                                               HWY_ATTR { return hn::LoadU(f32, &column[block.begin]); });
  Vectors heading = headings.load();
  Vectors wanted = unit(plus(pulls.load(), all(1), turns_by(neighbours, job, own, heading)));
  const Floats swing = hn::IfThenElseZero(dot(wanted, heading) < all(straight_back), all(first_swing));
  wanted = plus(wanted, swing, {heading.y, hn::Neg(heading.x)});
  heading = unit(plus(heading, turn.load(), plus(wanted, all(-1), heading)));
  const Vectors way = unit(plus(heading, hn::Neg(hn::Max(dot(heading, walls.load()), all(0))), walls.load()));

  Stored gaps{};
  gaps.store(least_gap(neighbours, job, own, way));
  headings.x.store(heading.x);
  headings.y.store(heading.y);
  for (Slot lane = 0; lane < block.size(); ++lane)
    job.consume(block.begin + lane, {{headings.x[lane], headings.y[lane]}, gaps[lane]});
}

}  // namespace

void steer_range(const Job& job, Slot begin, Slot end) {
  Surroundings surroundings(job.step, job.columns.positions, job.settings.range, true);
  for_each_block(job.step.grid, begin, end,
                 [&](Span block) HWY_ATTR { steer_block(job, block, surroundings.gather(block)); });
}

}  // namespace throng::anticipation_velocity::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::anticipation_velocity {
namespace {

HWY_EXPORT(steer_range);

class TunedKernel : public PairKernel {
 public:
  void steer(const Step& step, const PairSettings& settings, Intend intend, Consumer consume) override {
    const Crowd& crowd = step.crowd;
    auto& [positions, radius, vx, vy, desired_x, desired_y] = columns_;
    positions.resize(crowd.size(), {&radius, &vx, &vy, &desired_x, &desired_y});
    step.workers.for_each(crowd.size(), [&](Slot slot) {
      const Vec2 desired = unit(crowd.direction[slot]);
      columns_.positions.set(slot, crowd.previous[slot]);
      columns_.radius[slot] = static_cast<float>(crowd.person[slot].radius);
      columns_.vx[slot] = static_cast<float>(crowd.velocity[slot].x);
      columns_.vy[slot] = static_cast<float>(crowd.velocity[slot].y);
      columns_.desired_x[slot] = static_cast<float>(desired.x);
      columns_.desired_y[slot] = static_cast<float>(desired.y);
    });
    const Job job{step, columns_, settings, intend, consume};
    step.workers.for_ranges(crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(steer_range)(job, begin, end);
    });
  }

 private:
  Columns columns_;
};

}  // namespace

std::unique_ptr<PairKernel> make_tuned_kernel() {
  return std::make_unique<TunedKernel>();
}

}  // namespace throng::anticipation_velocity
#endif
