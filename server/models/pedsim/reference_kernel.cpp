#include "models/pedsim/kernel.h"

namespace throng::pedsim {
namespace {

double square(double x) {
  return x * x;
}

/// From `a` to `b`, anticlockwise.
double angle_between(Vec2 a, Vec2 b) {
  return std::atan2(cross(a, b), dot(a, b));
}

Vec2 social_force(Vec2 offset, Vec2 relative_velocity, double radii) {
  const Vec2 e = unit(offset);
  const Vec2 interaction = lambda * relative_velocity + e;
  if (interaction == Vec2{}) return {};
  const Vec2 t = unit(interaction);
  const double b = gamma * length(interaction);
  const double d = std::max(0.0, length(offset) - (radii - 2 * standard_radius));
  const double theta = angle_between(t, e);

  // The sign of theta, in a form that rounding cannot turn from 0 to 1 when both walk alike.
  const double turn = cross(relative_velocity, e);
  const double side = turn > 0 ? 1 : turn < 0 ? -1 : 0;

  return -std::exp(-d / b - square(n_brake * b * theta)) * t -
         side * std::exp(-d / b - square(n_turn * b * theta)) * left_of(t);
}

int lookahead_vote(Vec2 gaze, Vec2 offset, Vec2 other_velocity, bool original) {
  if (other_velocity == Vec2{}) {
    if (!original) return 0;
    other_velocity = {0, 1};  // as libpedsim's atan2 of signed zeros comes out
  }
  if (gaze == Vec2{} || std::abs(angle_between(gaze, other_velocity)) <= oncoming_angle) return 0;
  const double to_the_right = angle_between(offset, gaze);
  if (std::abs(to_the_right) >= lookahead_cone) return 0;
  if (original) return to_the_right > 0 ? 1 : to_the_right < 0 ? -1 : 0;
  return to_the_right > dead_ahead ? 1 : -1;
}

class ReferenceKernel : public PairKernel {
 public:
  explicit ReferenceKernel(const PairSettings& settings) : settings_(settings) {}

  void interact(const Step& step, Gaze gaze, Consumer consume) override {
    interactions_.assign(step.crowd.size(), {});
    const double range = std::max(settings_.social_range, settings_.lookahead_range);
    step.workers.for_each(step.crowd.size(), [&](Slot i) {
      step.for_each_neighbour(i, range, settings_.shielded,
                              [&](Slot j) { add_pair(step.crowd, i, j, gaze(i)); });
    });
    step.workers.for_each(step.crowd.size(), [&](Slot slot) { consume(slot, interactions_[slot]); });
  }

 private:
  void add_pair(const Crowd& crowd, Slot i, Slot j, Vec2 gaze) {
    Interaction& sum = interactions_[i];
    const Vec2 offset = crowd.position[j] - crowd.position[i];
    if (offset == Vec2{}) {
      sum.shares_spot = true;
      return;
    }
    if (length_squared(offset) <= square(settings_.social_range)) {
      sum.social += social_force(offset, crowd.velocity[i] - crowd.velocity[j],
                                 crowd.person[i].radius + crowd.person[j].radius);
    }
    if (length_squared(offset) < square(settings_.lookahead_range)) {
      sum.lookahead_votes += lookahead_vote(gaze, offset, crowd.velocity[j], settings_.original);
    }
  }

  PairSettings settings_;
  std::vector<Interaction> interactions_;
};

}  // namespace

std::unique_ptr<PairKernel> make_reference_kernel(const PairSettings& settings) {
  return std::make_unique<ReferenceKernel>(settings);
}

}  // namespace throng::pedsim
