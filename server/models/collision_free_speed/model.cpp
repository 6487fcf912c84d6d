#include "models/collision_free_speed/model.h"

#include "base/state.h"
#include "engine/pace.h"
#include "models/collision_free_speed/kernel.h"
#include "models/wall_contacts.h"

namespace throng::collision_free_speed {
namespace {

constexpr double jupedsim_range = 3;  // m

// In a dense jam, neighbours and walls can turn everybody towards someone whom they touch, and then nobody
// ever moves. So someone who is held up now and then ignores their turn for a second. That is still free of
// collisions, since the gap ahead sets the speed.
bool insists(const Step& step, const Person& person) {
  return person.held_up() && (person.id + static_cast<std::uint32_t>(step.time)) % 4 == 0;
}

// The opening may be only a few degrees wide, so each step tries another direction.
Vec2 probe(const Step& step, const Person& person, Vec2 direction) {
  return rotated(
      direction, {},
      Random(step.seed, person.id, Purpose::Probe, step.number).uniform(-radians(90), radians(90)));
}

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
      : seed_(scenario.seed),
        kernel_(kernel == Kernel::Tuned ? make_tuned_kernel() : make_reference_kernel()),
        negligible_(kernel == Kernel::Tuned ? 1e-5 : 1e-12),
        least_range_(kernel == Kernel::Tuned ? 0 : jupedsim_range) {
    const ParameterView run = scenario.parameters_of_run();
    strength_ = run.number("neighbour_strength");
    decay_ = run.number("neighbour_decay");
    wall_strength_ = run.number("wall_strength");
    wall_decay_ = run.number("wall_decay");
    wall_reach_ = wall_decay_ * std::log1p(wall_strength_ / negligible_);
    for (const Group& group : scenario.groups) {
      const ParameterView own = scenario.parameters_of(group);
      time_gaps_.push_back(own.distribution("time_gap"));
      top_slope_speeds_.push_back(top_slope_speed(scenario, group));
      const double speed = std::max(own.distribution("desired_speed").high(), top_slope_speeds_.back());
      usual_range_ = std::max(usual_range_,
                              range_for(own.distribution("radius").high(), speed * time_gaps_.back().high()));
    }
  }

  Needs needs() const override {
    // A little over the usual range, so that a few faster people do not add a row to every search.
    const double height = 1.05 * usual_range_;
    return {.cell_size = {height / 4, height}, .guard = {.margin = 0.5}, .traits = 1};
  }

  void admit(const Person& person, std::span<float> traits) override {
    traits[0] =
        static_cast<float>(time_gaps_[person.group].draw(Random(seed_, person.id, Purpose::ModelTrait)));
    largest_radius_ = std::max(largest_radius_, person.radius);
    longest_headway_ = std::max(longest_headway_,
                                traits[0] * std::max(person.desired_speed, top_slope_speeds_[person.group]));
  }

  void move(const Step& step) override {
    Crowd& crowd = step.crowd;
    const double range =
        std::min(std::max(least_range_, range_for(largest_radius_, longest_headway_)), step.grid.max_range());
    const auto pull = [&](Slot slot) {
      const double radius = crowd.person[slot].radius;
      if (insists(step, crowd.person[slot]))
        return 1000 * probe(step, crowd.person[slot], unit(crowd.direction[slot]));
      Vec2 sum = unit(crowd.direction[slot]);
      for_each_wall_contact(step, slot, radius + wall_reach_, [&](const WallContact& wall) {
        sum -= wall_strength_ * std::exp((radius - wall.distance) / wall_decay_) * wall.towards;
      });
      return sum;
    };
    const PairSettings settings{strength_, decay_, range};
    if (!step.forces.empty()) note_forces(step, settings, pull);
    kernel_->steer(step, settings, pull, [&](Slot slot, const Course& course) {
      const double wish = crowd.person[slot].desired_speed * length(crowd.direction[slot]);
      crowd.velocity[slot] = std::clamp(course.gap / crowd.traits_of(slot)[0], 0.0, wish) * course.direction;
      crowd.position[slot] += step.dt * crowd.velocity[slot];
    });
  }

  void keep(const State& state) override {
    state.keep("extremes", std::tie(largest_radius_, longest_headway_));
  }

 private:
  /// Beyond this, nobody slows or turns anybody.
  double range_for(double radius, double headway) const {
    return 2 * radius + std::max(headway, decay_ * std::log1p(strength_ / std::max(negligible_, 1e-10)));
  }

  std::uint64_t seed_;
  std::unique_ptr<PairKernel> kernel_;
  double negligible_;  // of a turn, against the 1 of the desired direction
  double least_range_;
  double strength_;
  double decay_;
  double wall_strength_;
  double wall_decay_;
  double wall_reach_;
  std::vector<Distribution> time_gaps_;  // these two by group
  std::vector<double> top_slope_speeds_;
  double usual_range_ = 1;
  double largest_radius_ = 0;
  double longest_headway_ = 0;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<CollisionFreeSpeedModel>(scenario, kernel);
}

}  // namespace throng::collision_free_speed
