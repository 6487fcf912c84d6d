#include "models/anticipation_velocity/kernel.h"
#include "models/packed_positions.h"

#ifndef THRONG_ANTICIPATION_VELOCITY_JOB
#define THRONG_ANTICIPATION_VELOCITY_JOB  // Highway includes this file once for each instruction set
namespace throng::anticipation_velocity {

/// Vectors to own the columns, and pointers for a kernel to keep in its registers.
template <class Column>
struct Columns {
  Column radius, vx, vy, desired_x, desired_y;
};

using Packed = Columns<const float*>;

struct Job {
  const Walker& walker;
  const lanes::PackedPositions& positions;
  Packed columns;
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
HWY_INLINE Walkers walkers(const Packed& from, const Load& load) {
  return {load(from.radius), {load(from.vx), load(from.vy)}, {load(from.desired_x), load(from.desired_y)}};
}

HWY_INLINE Walkers walker(const Packed& from, Slot slot) {
  return walkers(from, [slot](const float* column) HWY_ATTR { return all(column[slot]); });
}

// One pair's arithmetic is a chain too long for a processor to overlap with the next, so it is cut into
// loops.
HWY_INLINE Vectors turns_by(std::span<Neighbour> neighbours, const Packed columns,
                            const PairSettings settings, const Walkers& own, Vectors heading) {
  const Floats per_decay = all(std::numbers::log2e / settings.decay);
  const Floats ahead = all(settings.anticipation);
  for (Neighbour& neighbour : neighbours) {
    const Walkers other = walker(columns, neighbour.slot);
    const Vectors offset{neighbour.dx.load(), neighbour.dy.load()};
    const Floats s = neighbour.distance.load();
    const Floats per_s = all(1) / s;
    const Floats closing = dot(plus(own.velocity, all(-1), other.velocity), offset) * per_s;
    neighbour.first.store(per_s);
    neighbour.second.store(hn::Min(hn::MulAdd(ahead, closing, own.radius + other.radius - s), all(0)) *
                           per_decay);
  }
  Vectors towards{all(0), all(0)};
  for (const Neighbour& neighbour : neighbours) {
    const Floats overlap = own.radius + all(columns.radius[neighbour.slot]) - neighbour.distance.load();
    const Floats push = exp2(hn::Min(overlap * per_decay, all(30))) * neighbour.first.load();
    towards = plus(towards, push, {neighbour.dx.load(), neighbour.dy.load()});
  }

  // Those who are behind the whole block drop out here.
  Neighbour* last = neighbours.data();
  for (const Neighbour& neighbour : neighbours) {
    const Walkers other = walker(columns, neighbour.slot);
    const Vectors offset{neighbour.dx.load(), neighbour.dy.load()};
    const Floats weight = hn::NegMulAdd(all(0.5), dot(own.desired, other.desired), all(1.5));
    const Mask seen = hn::And(neighbour.distance.load() <= all(settings.sight),
                              hn::Max(dot(own.desired, offset), dot(heading, offset)) > all(0));
    const Mask on_the_left = cross(own.desired, plus(offset, ahead, other.velocity)) > all(-dead_ahead);
    last->first.store(hn::IfThenElseZero(seen, hn::IfThenElse(on_the_left, weight, hn::Neg(weight))));
    last->second.store(neighbour.second.load());
    last += hn::AllFalse(f32, seen) ? 0 : 1;
  }
  Floats to_the_right = all(0);
  for (const Neighbour& seen : std::span(neighbours.data(), last))
    to_the_right += seen.first.load() * exp2(seen.second.load());
  to_the_right *= all(settings.sidestep);
  return {to_the_right * own.desired.y - all(settings.strength) * towards.x,
          hn::Neg(to_the_right * own.desired.x) - all(settings.strength) * towards.y};
}

HWY_INLINE Floats least_gap(std::span<const Neighbour> neighbours, const Packed columns,
                            const PairSettings settings, const Walkers& own, Vectors e) {
  Floats gap = all(infinity);
  for (const Neighbour& neighbour : neighbours) {
    const Walkers other = walker(columns, neighbour.slot);
    const Vectors offset{neighbour.dx.load(), neighbour.dy.load()};
    const Floats l = own.radius + other.radius;
    const Floats against = hn::Min(dot(own.desired, other.desired), all(0));
    const Floats q = cross(e, offset) / (l * hn::MulAdd(all(settings.shoulder_turn), against, all(1)));
    const Floats squarely = hn::NegMulAdd(q, q, all(1));
    const Floats free =
        hn::MulAdd(all(settings.lead), dot(e, other.velocity),
                   hn::NegMulAdd(all(settings.personal_space), squarely, neighbour.distance.load() - l));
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

HWY_INLINE void move_block(const Job& job, Span block, Surroundings& surroundings) {
  const Polar desired(job.walker.step.crowd.direction, block);
  StoredVectors pulls;
  StoredVectors headings;
  StoredVectors walls;
  Stored turn{};
  for (Slot lane = 0; lane < block.size(); ++lane) {
    const Intent intent = job.walker.intend(block.begin + lane, desired.unit(lane));
    pulls.set(lane, intent.pull);
    headings.set(lane, intent.heading);
    walls.set(lane, intent.wall);
    turn[lane] = static_cast<float>(intent.turn);
  }
  const std::span<Neighbour> neighbours = surroundings.gather(block);
  const Walkers own = walkers(
      job.columns, [&](const float* column) HWY_ATTR { return hn::LoadU(f32, &column[block.begin]); });
  Vectors heading = headings.load();
  Vectors wanted =
      unit(plus(pulls.load(), all(1), turns_by(neighbours, job.columns, job.walker.pairs, own, heading)));
  const Floats swing = hn::IfThenElseZero(dot(wanted, heading) < all(straight_back), all(first_swing));
  wanted = plus(wanted, swing, {heading.y, hn::Neg(heading.x)});
  heading = unit(plus(heading, turn.load(), plus(wanted, all(-1), heading)));
  const Vectors way = unit(plus(heading, hn::Neg(hn::Max(dot(heading, walls.load()), all(0))), walls.load()));

  Stored gaps{};
  gaps.store(least_gap(neighbours, job.columns, job.walker.pairs, own, way));
  headings.x.store(heading.x);
  headings.y.store(heading.y);
  for (Slot lane = 0; lane < block.size(); ++lane)
    job.walker.walk(block.begin + lane, desired.unit(lane), desired.length(lane),
                    {{headings.x[lane], headings.y[lane]}, gaps[lane]});
  for (Slot lane = 0; lane < block.size(); ++lane)
    job.walker.take_stock(block.begin + lane, desired.unit(lane), desired.length(lane),
                          {headings.x[lane], headings.y[lane]});
}

}  // namespace

[[gnu::flatten]] void move_range(const Job& job, Slot begin, Slot end) {
  const Step& step = job.walker.step;
  Surroundings surroundings(step, job.positions, job.walker.pairs.range, true);
  for_each_block(step.grid, begin, end, [&](Span block) HWY_ATTR { move_block(job, block, surroundings); });
}

}  // namespace throng::anticipation_velocity::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace throng::anticipation_velocity {
namespace {

HWY_EXPORT(move_range);

class TunedKernel : public PairKernel {
 public:
  void move(const Walker& walker) override {
    const Crowd& crowd = walker.step.crowd;
    auto& out = columns_;
    positions_.resize(crowd.size(), {&out.radius, &out.vx, &out.vy, &out.desired_x, &out.desired_y});
    walker.step.workers.for_each(crowd.size(), [&](Slot slot) {
      const Vec2 desired = unit(crowd.direction[slot]);
      positions_.set(slot, crowd.previous[slot]);
      out.radius[slot] = static_cast<float>(crowd.person[slot].radius);
      out.vx[slot] = static_cast<float>(crowd.velocity[slot].x);
      out.vy[slot] = static_cast<float>(crowd.velocity[slot].y);
      out.desired_x[slot] = static_cast<float>(desired.x);
      out.desired_y[slot] = static_cast<float>(desired.y);
    });
    const Job job{
        walker,
        positions_,
        {out.radius.data(), out.vx.data(), out.vy.data(), out.desired_x.data(), out.desired_y.data()}};
    walker.step.workers.for_ranges(crowd.size(), [&job](Slot begin, Slot end) {
      HWY_DYNAMIC_DISPATCH(move_range)(job, begin, end);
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

}  // namespace throng::anticipation_velocity
#endif
