#include "models/collision_free_speed/model.h"

#include "models/collision_free_speed/kernel.h"

namespace throng::collision_free_speed {
namespace {

constexpr double jupedsim_range = 3;  // m

// The terms of the direction, before they are made a unit vector.
void note_forces(const Step& step, const Settings& settings) {
  step.workers.for_each(step.crowd.size(), [&](Slot slot) {
    const Person& person = step.crowd.person[slot];
    const Vec2 desired = unit(step.crowd.direction[slot]);
    const double wish = person.desired_speed * length(step.crowd.direction[slot]);
    step.forces[slot] = {
        .desired = wish * desired,
        .walls = insists(step, person) ? Vec2{} : wish * (pull(step, settings, slot, desired) - desired),
        .people = wish * turned_by_neighbours(step, settings, slot, {})};
  });
}

class CollisionFreeSpeedModel : public Model {
 public:
  CollisionFreeSpeedModel(const Scenario& scenario, Kernel kernel)
      : headways_(scenario),
        kernel_(kernel == Kernel::Tuned ? make_tuned_kernel() : make_reference_kernel()),
        negligible_(kernel == Kernel::Tuned ? 1e-5 : 1e-12),
        least_range_(kernel == Kernel::Tuned ? 0 : jupedsim_range) {
    const ParameterView run = scenario.parameters_of_run();
    settings_ = {.strength = run.number("neighbour_strength"),
                 .decay = run.number("neighbour_decay"),
                 .wall_strength = run.number("wall_strength"),
                 .wall_decay = run.number("wall_decay")};
    settings_.wall_reach = settings_.wall_decay * std::log1p(settings_.wall_strength / negligible_);
  }

  Needs needs() const override {
    return {.cell_size = headways_.cell_size([this](Headways::Extremes usual) { return range_for(usual); }),
            .guard = {.margin = 0.5},
            .traits = 1};
  }

  void admit(const Person& person, std::span<float> traits) override { headways_.admit(person, traits); }

  void move(const Step& step) override {
    settings_.range =
        std::min(std::max(least_range_, range_for(headways_.extremes())), step.grid.max_range());
    if (!step.forces.empty()) note_forces(step, settings_);
    kernel_->move(step, settings_);
  }

  void keep(const State& state) override { headways_.keep(state); }

 private:
  /// Beyond this, nobody slows or turns anybody.
  double range_for(Headways::Extremes extremes) const {
    return 2 * extremes.radius +
           std::max(extremes.headway,
                    settings_.decay * std::log1p(settings_.strength / std::max(negligible_, 1e-10)));
  }

  Headways headways_;
  std::unique_ptr<PairKernel> kernel_;
  double negligible_;  // of a turn, against the 1 of the desired direction
  double least_range_;
  Settings settings_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<CollisionFreeSpeedModel>(scenario, kernel);
}

}  // namespace throng::collision_free_speed
