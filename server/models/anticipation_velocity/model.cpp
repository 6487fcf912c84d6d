#include "models/anticipation_velocity/model.h"

#include "models/anticipation_velocity/kernel.h"

namespace throng::anticipation_velocity {
namespace {

// Of a turn, against the 1 of the desired direction. Walls fade slowly, and this keeps most people out of
// their reach.
constexpr double negligible_of_people = 1e-5;
constexpr double negligible_of_walls = 1e-3;

// The terms of the direction, before they are made a unit vector.
void note_forces(const Walker& walker) {
  const Step& step = walker.step;
  step.workers.for_each(step.crowd.size(), [&](Slot slot) {
    const Vec2 desired = unit(step.crowd.direction[slot]);
    const double wish = step.crowd.person[slot].desired_speed * length(step.crowd.direction[slot]);
    const auto [away, aside] = turns_by_neighbours(step, walker.pairs, step.crowd.velocity, slot,
                                                   walker.intend(slot, desired).heading);
    step.forces[slot] = {wish * desired, wish * walker.walls_round(slot, desired).turn, wish * away,
                         wish * aside};
  });
}

class AnticipationVelocityModel : public Model {
 public:
  AnticipationVelocityModel(const Scenario& scenario, Kernel kernel)
      : kernel_(kernel == Kernel::Tuned ? make_tuned_kernel() : make_reference_kernel()),
        headways_(scenario) {
    const ParameterView run = scenario.parameters_of_run();
    pairs_ = {.strength = run.number("neighbour_strength"),
              .decay = run.number("neighbour_decay"),
              .sidestep = run.number("sidestep_strength"),
              .anticipation = run.number("anticipation_time"),
              .sight = run.number("anticipation_range"),
              .lead = run.number("lead_time"),
              .personal_space = run.number("personal_space"),
              .shoulder_turn = run.number("shoulder_turn")};
    reaction_time_ = run.number("reaction_time");
    walls_ = {.strength = run.number("wall_strength"), .decay = run.number("wall_decay")};
    walls_.reach = walls_.decay * std::log1p(walls_.strength / negligible_of_walls);
  }

  Needs needs() const override {
    return {.cell_size = headways_.cell_size([this](Headways::Extremes usual) { return range_for(usual); }),
            .guard = {.margin = wall_margin},
            .traits = TraitCount};
  }

  void admit(const Person& person, std::span<float> traits) override { headways_.admit(person, traits); }

  void move(const Step& step) override {
    pairs_.range = std::min(range_for(headways_.extremes()), step.grid.max_range());
    leavers_.walk_on(step.dt);
    const Walker walker{step, leavers_, pairs_, walls_, -std::expm1(-step.dt / reaction_time_)};
    if (!step.forces.empty()) note_forces(walker);
    kernel_->move(walker);
  }

  void see_off(const Crowd& crowd, std::span<const Slot> slots) override {
    leavers_.see_off(crowd, slots, pairs_.range);
  }

  void keep(const State& state) override {
    headways_.keep(state);
    leavers_.keep(state);
  }

 private:
  double range_for(Headways::Extremes extremes) const {
    const double turning = pairs_.decay * std::log1p(pairs_.strength / negligible_of_people);
    return std::max(pairs_.sight,
                    2 * extremes.radius + std::max(extremes.headway + pairs_.personal_space, turning));
  }

  std::unique_ptr<PairKernel> kernel_;
  Headways headways_;
  Leavers leavers_;
  PairSettings pairs_;
  double reaction_time_;
  WallSettings walls_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<AnticipationVelocityModel>(scenario, kernel);
}

}  // namespace throng::anticipation_velocity
