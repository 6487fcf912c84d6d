#include "models/stepping/stepping_model.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/text.h"
#include "models/wall_contacts.h"
#include "scenario/catalogue.h"

namespace throng::stepping {

namespace {

constexpr std::ptrdiff_t fetched_ahead = 6;  // turns

// The order of time jumps about in memory.
[[gnu::always_inline]] inline void fetch_early(const Crowd& crowd, const Feet& feet, Slot slot) {
  for (const Vec2* place : {&crowd.previous[slot], &crowd.position[slot], &crowd.velocity[slot],
                            &crowd.direction[slot], &feet[slot]})
    __builtin_prefetch(place);
  __builtin_prefetch(&crowd.person[slot].desired_speed);
  __builtin_prefetch(&crowd.person[slot].still_seconds);
  __builtin_prefetch(crowd.traits_of(slot).data());
}

}  // namespace

SteppingModel::SteppingModel(const Scenario& scenario) {
  if (const ParameterSpec* spec = model_spec(scenario.model).find("update"))
    order_ = static_cast<Order>(parse_choice(scenario.parameters_of_run().text("update"), spec->choices));
}

Model::Needs SteppingModel::needs() const {
  return {.cell_size = {1, 2}, .guard = {.margin = guard_margin}, .traits = Traits};
}

void SteppingModel::admit(const Person& person, std::span<float> traits) {
  traits[Length] = static_cast<float>(length_for(person));
}

// From the body, so that a foot goes along if the engine moves someone.
Vec2 SteppingModel::footing(const Crowd& crowd, Slot slot) const {
  const std::span<const float> traits = crowd.traits_of(slot);
  return crowd.position[slot] + Vec2{traits[AheadX], traits[AheadY]};
}

void SteppingModel::settle(const Step& step, Slot slot, Vec2 position, double time_left) const {
  Crowd& crowd = step.crowd;
  const std::span<float> traits = crowd.traits_of(slot);
  crowd.position[slot] = position;
  crowd.velocity[slot] = (1 / step.dt) * (position - crowd.previous[slot]);
  traits[AheadX] = static_cast<float>(feet_[slot].x - position.x);
  traits[AheadY] = static_cast<float>(feet_[slot].y - position.y);
  traits[TimeLeft] = static_cast<float>(time_left);
}

// Those whose footstep goes on through this time step, and those who stand, are settled here.
void SteppingModel::collect_turns(const Step& step) {
  const Crowd& crowd = step.crowd;
  turns_.clear();
  turns_.reserve(crowd.person.capacity());
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    const Person& person = crowd.person[slot];
    const Vec2 body = crowd.previous[slot];
    const float left = crowd.traits_of(slot)[TimeLeft];
    if (left >= step.dt) {
      settle(step, slot, lerp(body, feet_[slot], step.dt / left), left - step.dt);
      continue;
    }
    // A door may have closed on the footstep.
    if (may_be_near_a_wall(step, person, 1) && step.walls.on(person.surface).first_hit({body, feet_[slot]}))
      feet_.put(crowd, slot, body);
    if (crowd.direction[slot] == Vec2{} || person.desired_speed == 0) {
      settle(step, slot, feet_[slot], 0);
    } else {
      turns_.push_back({left / static_cast<float>(step.dt), left, person.id, slot});
    }
  }
  if (turns_.empty() || order_ == Order::EventDriven || order_ == Order::Parallel) return;
  const double last_id = std::ranges::max(turns_, {}, &Turn::id).id;
  for (Turn& turn : turns_) {
    turn.rank = static_cast<float>(
        order_ == Order::Sequential ? turn.id / last_id
                                    : Random(step.seed, turn.id, Purpose::Stepping, ~step.number).uniform());
  }
}

// Ranks are spread evenly, so buckets sort them in linear time.
void SteppingModel::sort_turns() {
  const std::size_t count = turns_.size();
  const auto bucket_of = [count](const Turn& turn) {
    return std::min(static_cast<std::size_t>(std::max(0.0F, turn.rank) * static_cast<float>(count)),
                    count - 1);
  };
  bucket_ends_.reserve(turns_.capacity());
  spare_turns_.reserve(turns_.capacity());
  bucket_ends_.assign(count, 0);
  spare_turns_.resize(count);
  for (const Turn& turn : turns_) ++bucket_ends_[bucket_of(turn)];
  std::exclusive_scan(bucket_ends_.begin(), bucket_ends_.end(), bucket_ends_.begin(), Slot{0});
  for (const Turn& turn : turns_) spare_turns_[bucket_ends_[bucket_of(turn)]++] = turn;
  turns_.swap(spare_turns_);
  Slot begin = 0;
  for (const Slot end : bucket_ends_) {
    if (end > begin + 1) std::sort(turns_.begin() + begin, turns_.begin() + end);
    begin = end;
  }
}

Stride SteppingModel::plan_turn(const Step& step, const Turn& turn) const {
  constexpr double briefest = 1e-3;  // s
  Random random(step.seed, turn.id, Purpose::Stepping, std::bit_cast<std::uint64_t>(step.time + turn.start));
  const Stride stride = plan(step, turn.slot, random);
  return {stride.to, std::max(stride.seconds, briefest)};
}

// True if the person's next turn, which it leaves in `turn`, is in this time step too.
bool SteppingModel::take(const Step& step, Turn& turn, const Stride& stride) {
  const Vec2 from = feet_[turn.slot];
  const double end = turn.start + stride.seconds;
  if (step.footsteps) {
    step.footsteps->push_back({turn.id,
                               {step.time + turn.start, step.time + end},
                               {from, stride.to},
                               step.itineraries.target_of(step.crowd.person[turn.slot])});
  }
  claim(turn.slot, stride.to);
  feet_.put(step.crowd, turn.slot, stride.to);
  if (end >= step.dt) {
    settle(step, turn.slot, lerp(from, stride.to, (step.dt - turn.start) / stride.seconds), end - step.dt);
    return false;
  }
  turn.start = static_cast<float>(end);
  turn.rank = static_cast<float>(end / step.dt);
  return true;
}

// The few second turns wait in a heap.
void SteppingModel::take_in_time(const Step& step) {
  const auto later = [](const Turn& a, const Turn& b) { return b < a; };
  std::vector<Turn>& again = spare_turns_;
  again.clear();
  for (auto next = turns_.begin(); next != turns_.end() || !again.empty();) {
    Turn turn{};
    if (again.empty() || (next != turns_.end() && *next < again.front())) {
      turn = *next++;
      if (turns_.end() - next > fetched_ahead) fetch_early(step.crowd, feet_, next[fetched_ahead].slot);
    } else {
      std::ranges::pop_heap(again, later);
      turn = again.back();
      again.pop_back();
    }
    if (!take(step, turn, plan_turn(step, turn))) continue;
    again.push_back(turn);
    std::ranges::push_heap(again, later);
  }
}

// All plan on the same picture. Of two who want one place, the later tries again in the next time step.
void SteppingModel::take_in_parallel(const Step& step) {
  for (; !turns_.empty(); sort_turns()) {
    strides_.reserve(turns_.capacity());
    strides_.resize(turns_.size());
    step.workers.for_each(static_cast<Slot>(turns_.size()),
                          [&](Slot i) { strides_[i] = plan_turn(step, turns_[i]); });
    std::size_t again = 0;
    for (std::size_t i = 0; i < turns_.size(); ++i) {
      Turn turn = turns_[i];
      if (strides_[i].to != feet_[turn.slot] && !is_free(step, turn.slot, strides_[i].to)) {
        settle(step, turn.slot, feet_[turn.slot], 0);
      } else if (take(step, turn, strides_[i])) {
        turns_[again++] = turn;
      }
    }
    turns_.resize(again);
  }
}

void SteppingModel::move(const Step& step) {
  feet_.assign(step.crowd, [&](Slot slot) { return footing(step.crowd, slot); });
  collect_turns(step);
  sort_turns();
  begin(step);
  if (order_ == Order::EventDriven) return take_in_time(step);
  if (order_ == Order::Parallel) return take_in_parallel(step);
  for (Turn& turn : turns_) {
    while (take(step, turn, plan_turn(step, turn))) {
    }
  }
}

}  // namespace throng::stepping
