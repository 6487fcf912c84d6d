#include "models/pedsim/model.h"

#include "models/pedsim/kernel.h"
#include "models/wall_contacts.h"

namespace throng::pedsim {
namespace {

constexpr double wall_decay = 0.8;         // m
constexpr double negligible_force = 1e-6;  // m/s

struct Weights {
  double desired;
  double social;
  double obstacle;
  double lookahead;

  double wall_range;  // m from the body, beyond which walls are not felt
  double response;    // the change of velocity in a step for each unit of force
};

class PedsimModel : public Model {
 public:
  PedsimModel(const Scenario& scenario, Kernel kernel) {
    const ParameterView run = scenario.parameters_of_run();
    settings_ = {run.number("social_range"), run.number("lookahead_range"),
                 run.text("integrator") == "original", !scenario.surfaces.empty()};
    kernel_ = kernel == Kernel::Tuned ? make_tuned_kernel(settings_) : make_reference_kernel(settings_);

    const double step = scenario.time_step() / run.number("relaxation_time");
    for (const Group& group : scenario.groups) {
      const ParameterView own = scenario.parameters_of(group);
      Weights w{own.number("desired_weight"), own.number("social_weight"), own.number("obstacle_weight"),
                own.number("lookahead_weight")};
      w.wall_range =
          kernel == Kernel::Tuned ? wall_decay * std::log1p(w.obstacle / negligible_force) : infinity;
      // tau dv/dt = desired (v0 e - v) + others, solved exactly over a step in which the others do not
      // change.
      w.response = w.desired > 0 ? -std::expm1(-w.desired * step) / w.desired : step;
      weights_.push_back(w);
    }
  }

  // Rows as high as the social force reaches, and narrow columns, so that a block's candidates are few.
  Needs needs() const override {
    const double height =
        std::max(settings_.social_range, settings_.lookahead_range / (NeighbourSearch::max_rows_away - 1));
    return {.cell_size = {height / 4, height},
            .guard = {.step_back = settings_.original},
            .targets = settings_.original ? TargetRules{true, true, true} : TargetRules{}};
  }

  void move(const Step& step) override {
    kernel_->interact(
        step, [&](Slot slot) { return gaze(step, slot); },
        [&](Slot slot, const Interaction& interaction) {
          const Forces forces = forces_on(step, slot, interaction);
          if (!step.forces.empty()) step.forces[slot] = forces;
          integrate(step, slot, forces.people + forces.lookahead + forces.walls);
        });
  }

 private:
  Vec2 gaze(const Step& step, Slot slot) const {
    const Person& person = step.crowd.person[slot];
    if (weights_[person.group].lookahead == 0 || person.ticket != 0) return {};
    if (settings_.original) {
      // libpedsim mistakes the leader's position for the direction to it.
      const Goal goal = step.itineraries.goal_of(person);
      if (goal.activity == Activity::Following) return goal.point;
    }
    return step.crowd.direction[slot];
  }

  Forces forces_on(const Step& step, Slot slot, const Interaction& interaction) const {
    const Person& person = step.crowd.person[slot];
    const Weights& weights = weights_[person.group];
    Forces forces{.desired = weights.desired * person.desired_speed * step.crowd.direction[slot],
                  .people = weights.social * interaction.social};
    if (interaction.shares_spot) {
      Random random(step.seed, person.id, Purpose::Separation, step.number);
      forces.people += weights.social * direction_at(random.uniform(0, 2 * std::numbers::pi));
    }
    if (interaction.lookahead_votes != 0) {
      forces.lookahead = weights.lookahead * lookahead_force(interaction.lookahead_votes, gaze(step, slot));
    }

    const Vec2 position = step.crowd.position[slot];
    const double range = weights.wall_range + person.radius;
    const WallIndex& walls = step.walls.on(person.surface);
    if (!may_be_near_a_wall(step, person, range)) return forces;
    if (const WallIndex::Nearest wall = walls.nearest(position, range); wall.found()) {
      forces.walls = weights.obstacle * wall_force(position - wall.point, person.radius, wall_decay);
    }
    return forces;
  }

  void integrate(const Step& step, Slot slot, Vec2 others) const {
    const Person& person = step.crowd.person[slot];
    const Weights& weights = weights_[person.group];
    const Vec2 desired = person.desired_speed * step.crowd.direction[slot];
    Vec2& position = step.crowd.position[slot];
    Vec2& velocity = step.crowd.velocity[slot];
    if (settings_.original) {
      // Halving the velocity in each step makes the free speed depend on the time step.
      position += step.dt * velocity;
      velocity =
          capped(0.5 * velocity + step.dt * (weights.desired * desired + others), person.desired_speed);
    } else {
      // An escalator may be faster than the person, and who has not set off is not moved.
      const bool waits = static_cast<float>(step.time) < person.sets_off;
      const double top = waits                                                ? 0
                         : length_squared(step.crowd.direction[slot]) > 1.001 ? length(desired)
                                                                              : person.desired_speed;
      velocity = capped(velocity + weights.response * (weights.desired * (desired - velocity) + others), top);
      position += step.dt * velocity;
    }
  }

  PairSettings settings_;
  std::unique_ptr<PairKernel> kernel_;
  std::vector<Weights> weights_;  // by group
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<PedsimModel>(scenario, kernel);
}

}  // namespace throng::pedsim
