#include "models/collision_free_speed/model.h"

#include "models/collision_free_speed/kernel.h"
#include "models/headways.h"
#include "models/wall_contacts.h"

namespace throng::collision_free_speed {
namespace {

constexpr double jupedsim_range = 3;  // m

// The terms of the direction, before they are made a unit vector.
void note_forces(const Step& step, const PairSettings& settings, PairKernel::Pull pull) {
  step.workers.for_each(step.crowd.size(), [&](Slot slot) {
    const Person& person = step.crowd.person[slot];
    const Vec2 desired = unit(step.crowd.direction[slot]);
    const double wish = person.desired_speed * length(step.crowd.direction[slot]);
    step.forces[slot] = {.desired = wish * desired,
                         .walls = insists(step, person) ? Vec2{} : wish * (pull(slot) - desired),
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
    strength_ = run.number("neighbour_strength");
    decay_ = run.number("neighbour_decay");
    wall_strength_ = run.number("wall_strength");
    wall_decay_ = run.number("wall_decay");
    wall_reach_ = wall_decay_ * std::log1p(wall_strength_ / negligible_);
  }

  Needs needs() const override {
    return {.cell_size = headways_.cell_size([this](Headways::Extremes usual) { return range_for(usual); }),
            .guard = {.margin = 0.5},
            .traits = 1};
  }

  void admit(const Person& person, std::span<float> traits) override { headways_.admit(person, traits); }

  void move(const Step& step) override {
    Crowd& crowd = step.crowd;
    const double range =
        std::min(std::max(least_range_, range_for(headways_.extremes())), step.grid.max_range());
    const auto pull = [&](Slot slot) {
      const double radius = crowd.person[slot].radius;
      if (insists(step, crowd.person[slot])) return insistence(step, slot);
      Vec2 sum = unit(crowd.direction[slot]);
      for_each_wall_contact(step, slot, radius + wall_reach_, [&](const WallContact& wall) {
        sum -= wall_strength_ * std::exp((radius - wall.distance) / wall_decay_) * wall.towards;
      });
      return sum;
    };
    const PairSettings settings{strength_, decay_, range};
    if (!step.forces.empty()) note_forces(step, settings, pull);
    kernel_->steer(step, settings, pull, [&](Slot slot, const Course& course) {
      Headways::walk(step, slot, course.direction, course.gap);
    });
  }

  void keep(const State& state) override { headways_.keep(state); }

 private:
  /// Beyond this, nobody slows or turns anybody.
  double range_for(Headways::Extremes extremes) const {
    return 2 * extremes.radius +
           std::max(extremes.headway, decay_ * std::log1p(strength_ / std::max(negligible_, 1e-10)));
  }

  Headways headways_;
  std::unique_ptr<PairKernel> kernel_;
  double negligible_;  // of a turn, against the 1 of the desired direction
  double least_range_;
  double strength_;
  double decay_;
  double wall_strength_;
  double wall_decay_;
  double wall_reach_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<CollisionFreeSpeedModel>(scenario, kernel);
}

}  // namespace throng::collision_free_speed
