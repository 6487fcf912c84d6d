#include "models/anticipation_velocity/kernel.h"

namespace throng::anticipation_velocity {
namespace {

void for_each_other(const Step& step, double range, std::span<const Vec2> velocities, Slot i,
                    FunctionRef<void(const Other&)> visit) {
  const Crowd& crowd = step.crowd;
  step.for_each_neighbour(i, range, true, [&](Slot j) {
    const Vec2 offset = crowd.previous[j] - crowd.previous[i];
    if (offset == Vec2{}) return;
    visit({offset, velocities[j], crowd.person[i].radius + crowd.person[j].radius,
           dot(unit(crowd.direction[i]), unit(crowd.direction[j]))});
  });
}

class ReferenceKernel : public PairKernel {
 public:
  void move(const Walker& walker) override {
    const Step& step = walker.step;
    const PairSettings& settings = walker.pairs;
    velocities_ = step.crowd.velocity;
    step.workers.for_each(step.crowd.size(), [&](Slot i) {
      const Vec2 direction = step.crowd.direction[i];
      const Intent intent = walker.intend(i, unit(direction));
      const auto [away, aside] = turns_by_neighbours(step, settings, velocities_, i, intent.heading);
      Vec2 wanted = unit(intent.pull + away + aside);
      if (dot(wanted, intent.heading) < straight_back) wanted -= first_swing * left_of(intent.heading);
      Course course{unit(lerp(intent.heading, wanted, intent.turn)), infinity};
      const Vec2 e = unit(course.heading - std::max(0.0, dot(course.heading, intent.wall)) * intent.wall);
      for_each_other(step, settings.range, velocities_, i, [&](const Other& other) {
        course.gap = std::min(course.gap, gap_to(other, settings, e));
      });
      walker.walk(i, unit(direction), length(direction), course);
      walker.take_stock(i, unit(direction), length(direction), course.heading);
    });
  }

 private:
  std::vector<Vec2> velocities_;
};

}  // namespace

Vec2 turn_away_from(const Other& other, const PairSettings& settings) {
  return -settings.strength * std::exp((other.l - length(other.offset)) / settings.decay) *
         unit(other.offset);
}

double gap_to(const Other& other, const PairSettings& settings, Vec2 e) {
  const double width = other.l * (1 - settings.shoulder_turn * std::max(0.0, -other.agreement));
  const double q = cross(e, other.offset) / width;
  if (dot(e, other.offset) < 0 || std::abs(q) > 1) return infinity;
  return length(other.offset) - other.l - settings.personal_space * (1 - q * q) +
         settings.lead * dot(e, other.velocity);
}

Turns turns_by_neighbours(const Step& step, const PairSettings& settings, std::span<const Vec2> velocities,
                          Slot slot, Vec2 heading) {
  const Vec2 e0 = unit(step.crowd.direction[slot]);
  Turns turns;
  for_each_other(step, settings.range, velocities, slot, [&](const Other& other) {
    const double s = length(other.offset);
    turns.away += turn_away_from(other, settings);
    if (s > settings.sight || (dot(e0, other.offset) <= 0 && dot(heading, other.offset) <= 0)) return;

    const double foreseen =
        s + settings.anticipation * dot(other.velocity - velocities[slot], unit(other.offset));
    const double urge = settings.sidestep * (1 + (1 - other.agreement) / 2) *
                        std::exp((other.l - std::max(foreseen, other.l)) / settings.decay);
    const bool on_the_left = cross(e0, other.offset + settings.anticipation * other.velocity) > -dead_ahead;
    turns.aside += (on_the_left ? -urge : urge) * left_of(e0);
  });
  return turns;
}

std::unique_ptr<PairKernel> make_reference_kernel() {
  return std::make_unique<ReferenceKernel>();
}

}  // namespace throng::anticipation_velocity
