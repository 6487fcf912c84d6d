#include "models/ellipses/model.h"

#include <algorithm>

#include "engine/pace.h"
#include "models/ellipses/forces.h"

namespace throng::ellipses {
namespace {

constexpr double at_rest = 1e-3;  // m/s

enum Trait : std::size_t { RadiusGrowth, ShoulderWidth, RelaxationTime, TraitCount };
constexpr std::array<const char*, TraitCount> trait_names = {"radius_growth", "shoulder_width",
                                                             "relaxation_time"};

// Equation 3.1 of the manual: walking slowly, people sway more.
Shape shape_of(double radius, double growth, double shoulders, double speed) {
  return {radius + growth * speed, (shoulders + (speed < at_rest ? 0 : 0.49 * std::exp(-1.17 * speed))) / 2};
}

class ReferenceKernel : public PairKernel {
 public:
  void sum(const Step& step, const ForceLaws& forces, std::span<const Body> bodies, double range,
           Consumer consume) override {
    step.workers.for_each(step.crowd.size(), [&](Slot i) {
      Vec2 force;
      step.for_each_neighbour(i, range, true, [&](Slot j) {
        const Vec2 offset = step.crowd.previous[j] - step.crowd.previous[i];
        const auto push = [&](const auto& law) {
          return law.from_person(bodies[i], bodies[j], unit(offset), length(offset));
        };
        force -= std::visit(push, forces) * unit(offset);
      });
      consume(i, force);
    });
  }
};

template <class Law>
class EllipseModel : public Model {
 public:
  EllipseModel(const Scenario& scenario, Kernel kernel, const Law& law)
      : seed_(scenario.seed),
        law_(law),
        kernel_(kernel == Kernel::Tuned ? make_tuned_kernel() : make_reference_kernel()) {
    for (const Group& group : scenario.groups) {
      const ParameterView own = scenario.parameters_of(group);
      auto& traits = traits_.emplace_back();
      std::ranges::transform(trait_names, traits.begin(),
                             [&](const char* name) { return own.distribution(name); });
      const double speed =
          std::max(own.distribution("desired_speed").high(), top_slope_speed(scenario, group));
      const double along = own.distribution("radius").high() + traits[RadiusGrowth].high() * speed;
      usual_semi_axis_ =
          std::max({usual_semi_axis_, along, shape_of(0, 0, traits[ShoulderWidth].high(), at_rest).across});
    }
  }

  Needs needs() const override {
    const double height = std::max(1.0, 0.55 * law_.pair_range(usual_semi_axis_));
    return {.cell_size = {std::max(0.25, height / 3), height},
            .guard = {.margin = 0.5},
            .traits = TraitCount,
            .ellipses = true};
  }

  void admit(const Person& person, std::span<float> traits) override {
    for (std::size_t trait = 0; trait < TraitCount; ++trait) {
      traits[trait] = static_cast<float>(
          traits_[person.group][trait].draw(Random(seed_, person.id, Purpose::ModelTrait, trait)));
    }
  }

  Shape shape(const Crowd& crowd, Slot slot) const override {
    const std::span<const float> traits = crowd.traits_of(slot);
    return shape_of(crowd.person[slot].radius, traits[RadiusGrowth], traits[ShoulderWidth],
                    length(crowd.velocity[slot]));
  }

  void move(const Step& step) override {
    const Crowd& crowd = step.crowd;
    bodies_.resize(crowd.size());
    double largest = 0;
    std::mutex merging;
    step.workers.for_ranges(crowd.size(), [&](Slot begin, Slot end) {
      double most = 0;
      for (Slot slot = begin; slot < end; ++slot) {
        const Shape shape = (bodies_[slot] = body_of(crowd, slot)).shape;
        most = std::max({most, shape.along, shape.across});
      }
      const std::lock_guard lock(merging);
      largest = std::max(largest, most);
    });
    const double range = std::min(law_.pair_range(largest), step.grid.max_range());
    kernel_->sum(step, law_, bodies_, range, [&](Slot slot, Vec2 force) { integrate(step, slot, force); });
  }

 private:
  Body body_of(const Crowd& crowd, Slot slot) const {
    const Vec2 velocity = crowd.velocity[slot];
    const double speed = length(velocity);
    const auto [along, across] = EllipseModel::shape(crowd, slot);
    const double wish = crowd.person[slot].desired_speed * length(crowd.direction[slot]);
    // At rest a body has no heading, so it counts as a disc.
    if (speed < at_rest) return {velocity, {}, {(along + across) / 2, (along + across) / 2}, wish};
    return {velocity, velocity / speed, {along, across}, wish};
  }

  // JuPedSim deletes or stops someone whom the forces make too fast. Here the speed is capped.
  void integrate(const Step& step, Slot slot, Vec2 of_people) const {
    Vec2 force = of_people;
    Crowd& crowd = step.crowd;
    const Body& body = bodies_[slot];
    const double reach = law_.wall_range(std::max(body.shape.along, body.shape.across));
    for_each_wall_contact(step, slot, reach, [&](const WallContact& wall) {
      force -= law_.from_wall(body, wall) * wall.towards;
    });

    const double tau = crowd.traits_of(slot)[RelaxationTime];
    const Vec2 desired = crowd.person[slot].desired_speed * crowd.direction[slot];
    if (!step.forces.empty()) step.forces[slot] = {desired, tau * (force - of_people), tau * of_people};

    // A step longer than the relaxation time would overshoot.
    const double relaxed = std::min(1.0, step.dt / tau);
    const Vec2 drive = relaxed * (desired - body.velocity);
    const double limit = std::max(body.wish + Law::excess_speed, (1 - relaxed) * length(body.velocity));
    crowd.velocity[slot] = capped(body.velocity + drive + step.dt * force, limit);
    crowd.position[slot] += step.dt * crowd.velocity[slot];
  }

  std::uint64_t seed_;
  Law law_;
  std::unique_ptr<PairKernel> kernel_;
  std::vector<std::array<Distribution, TraitCount>> traits_;  // by group
  double usual_semi_axis_ = 0;
  std::vector<Body> bodies_;
};

}  // namespace

std::unique_ptr<PairKernel> make_reference_kernel() {
  return std::make_unique<ReferenceKernel>();
}

std::unique_ptr<Model> make_gcfm(const Scenario& scenario, Kernel kernel) {
  const auto law = [run = scenario.parameters_of_run()](const std::string& of) {
    return Gcfm::Law{run.number(of + "_strength"), run.number(of + "_max"), run.number(of + "_range"),
                     run.number(of + "_blend")};
  };
  return std::make_unique<EllipseModel<Gcfm>>(
      scenario, kernel,
      Gcfm{law("neighbour"), law("wall"), scenario.parameters_of_run().number("contact_distance")});
}

std::unique_ptr<Model> make_gompertz(const Scenario& scenario, Kernel kernel) {
  const auto law = [run = scenario.parameters_of_run()](const std::string& of) {
    return Gompertz::Law{run.number(of + "_strength"), run.number(of + "_shift"),
                         run.number(of + "_steepness")};
  };
  return std::make_unique<EllipseModel<Gompertz>>(scenario, kernel, Gompertz{law("neighbour"), law("wall")});
}

}  // namespace throng::ellipses
