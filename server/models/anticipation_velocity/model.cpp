#include "models/anticipation_velocity/model.h"

#include "models/anticipation_velocity/kernel.h"
#include "models/anticipation_velocity/leavers.h"
#include "models/headways.h"
#include "models/wall_contacts.h"

namespace throng::anticipation_velocity {
namespace {

enum Trait : std::size_t { TimeGap, HeadingX, HeadingY, Delay, TraitCount };

constexpr double wall_margin = 0.5;  // of the radius

// Of a turn, against the 1 of the desired direction. Walls fade slowly, and this keeps most people out of
// their reach.
constexpr double negligible_of_people = 1e-5;
constexpr double negligible_of_walls = 1e-3;

// Where insisting has not helped, bodies may have formed an arch between the posts of a door. So those by a
// wall now and then back off for a second.
bool gives_way(const Step& step, const Person& person) {
  return person.still_seconds > 12 && person.clearance < 0.5 &&
         (person.id + static_cast<std::uint32_t>(step.time)) % 8 == 2;
}

// Stepping aside and back at full speed is what clears a narrow door. But someone who has got nowhere for a
// minute gives that up, or people would run round a waiting crowd for ever.
void walk(const Step& step, Slot slot, Course course) {
  constexpr double memory = 20;      // s
  constexpr double hopeless = 0.06;  // progress, as a share of the desired speed
  constexpr double shuffle = 0.01;   // the same of what is left then
  constexpr double backing = 0.12;   // and for giving way
  const Vec2 direction = step.crowd.direction[slot];
  const std::span<float> traits = step.crowd.traits_of(slot);
  // Whoever stands by choice sets off straight.
  const Vec2 heading = direction == Vec2{} ? Vec2{} : course.heading;
  traits[HeadingX] = static_cast<float>(heading.x);
  traits[HeadingY] = static_cast<float>(heading.y);
  const double forwards = dot(heading, unit(direction));
  const double share = gives_way(step, step.crowd.person[slot])
                           ? backing
                           : std::max({forwards, shuffle, std::min(1.0, (1 - traits[Delay]) / hopeless)});
  Headways::walk(step, slot, heading, course.gap, share);

  const double wish = step.crowd.person[slot].desired_speed * length(direction);
  const double progress = wish > 0 ? forwards * length(step.crowd.velocity[slot]) / wish : 1;
  traits[Delay] += static_cast<float>(step.dt / memory * (1 - progress - traits[Delay]));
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
    wall_strength_ = run.number("wall_strength");
    wall_decay_ = run.number("wall_decay");
    wall_reach_ = wall_decay_ * std::log1p(wall_strength_ / negligible_of_walls);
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
    const double turn = -std::expm1(-step.dt / reaction_time_);
    const auto intend = [&](Slot slot) {
      const Vec2 desired = unit(step.crowd.direction[slot]);
      const auto [aside, wall] = walls_round(step, slot, desired);
      if (gives_way(step, step.crowd.person[slot])) return Intent{-insistence(step, slot), {}, wall, 1};
      if (insists(step, step.crowd.person[slot])) return Intent{insistence(step, slot), {}, wall, 1};
      const std::span<const float> traits = step.crowd.traits_of(slot);
      Vec2 pull = desired + aside;
      for_each_leaver(step, slot, [&](const Other& other) { pull += turn_away_from(other, pairs_); });
      return Intent{pull, {traits[HeadingX], traits[HeadingY]}, wall, turn};
    };
    if (!step.forces.empty()) note_forces(step, intend);
    kernel_->steer(step, pairs_, intend, [&](Slot slot, Course course) {
      for_each_leaver(step, slot, [&](const Other& other) {
        course.gap = std::min(course.gap, gap_to(other, pairs_, course.heading));
      });
      walk(step, slot, course);
    });
  }

  void see_off(const Crowd& crowd) override { leavers_.see_off(crowd, pairs_.range); }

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

  void for_each_leaver(const Step& step, Slot slot, FunctionRef<void(const Other&)> visit) const {
    leavers_.for_each_near(step.crowd, slot, pairs_.range, [&](const Leavers::Leaver& leaver) {
      visit({leaver.position - step.crowd.previous[slot], leaver.velocity,
             leaver.radius + step.crowd.person[slot].radius, 1});
    });
  }

  struct OfWalls {
    Vec2 turn;
    Vec2 touched;
  };

  // They turn only sideways, or the posts of a narrow door would turn people back. Nor do they turn someone
  // who is blocked, or two abreast in a narrow passage would keep each other there.
  OfWalls walls_round(const Step& step, Slot slot, Vec2 desired) const {
    const double radius = step.crowd.person[slot].radius;
    double to_the_left = 0;
    WallContact touched{.distance = wall_margin * radius + 0.01};
    for_each_wall_contact(step, slot, radius + wall_reach_, [&](const WallContact& wall) {
      to_the_left -=
          wall_strength_ * std::exp((radius - wall.distance) / wall_decay_) * cross(desired, wall.towards);
      if (wall.distance < touched.distance) touched = wall;
    });
    return {step.crowd.velocity[slot] == Vec2{} ? Vec2{} : to_the_left * left_of(desired), touched.towards};
  }

  // The terms of the direction, before they are made a unit vector.
  void note_forces(const Step& step, PairKernel::Intend intend) const {
    step.workers.for_each(step.crowd.size(), [&](Slot slot) {
      const Vec2 desired = unit(step.crowd.direction[slot]);
      const double wish = step.crowd.person[slot].desired_speed * length(step.crowd.direction[slot]);
      const auto [away, aside] =
          turns_by_neighbours(step, pairs_, step.crowd.velocity, slot, intend(slot).heading);
      step.forces[slot] = {wish * desired, wish * walls_round(step, slot, desired).turn, wish * away,
                           wish * aside};
    });
  }

  std::unique_ptr<PairKernel> kernel_;
  Headways headways_;
  Leavers leavers_;
  PairSettings pairs_;
  double reaction_time_;
  double wall_strength_;
  double wall_decay_;
  double wall_reach_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<AnticipationVelocityModel>(scenario, kernel);
}

}  // namespace throng::anticipation_velocity
