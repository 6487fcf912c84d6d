#include "models/optimal_steps/model.h"

#include "models/optimal_steps/potential.h"
#include "models/optimal_steps/search.h"
#include "models/stepping/stepping_model.h"
#include "models/wall_contacts.h"

namespace throng::optimal_steps {
namespace {

using namespace stepping;

double widest(const std::vector<Hill>& hills, double radii) {
  double width = 0;
  for (const Hill& hill : hills) width = std::max(width, hill.width_for(radii));
  return width;
}

// The space of someone who never moves makes a hollow in the potential that nobody would ever leave.
bool is_bystander(const Step& step, const Person& person) {
  return person.desired_speed == 0 || step.itineraries.goal_of(person).activity == Activity::Standing;
}

class OptimalStepsModel : public SteppingModel {
 public:
  OptimalStepsModel(const Scenario& scenario, Kernel kernel)
      : SteppingModel(scenario),
        repel_(kernel == Kernel::Tuned ? tuned_repulsion : reference_repulsion),
        hills_(Hills::of(scenario.parameters_of_run())),
        length_(scenario),
        treads_(scenario.treads) {
    const ParameterView run = scenario.parameters_of_run();
    continuous_ = run.text("search") == "continuous";
    directions_ = static_cast<int>(run.number("directions"));
    rings_ = static_cast<int>(run.number("rings"));
    varies_ = run.text("vary_direction") == "on";
    turns_freely_ = run.text("turning") == "free";
    brushes_past_ = run.text("brush_past") == "on";
    least_step_ = run.number("least_step");
    least_gain_ = std::max(run.number("least_gain"), 1e-4);
    attraction_ = run.number("target_attraction");
  }

 private:
  double length_for(const Person& person) const override { return length_.of(person); }

  Stride plan(const Step& step, Slot slot, Random& random) const override {
    const Crowd& crowd = step.crowd;
    const Vec2 foot = feet()[slot];
    const Treads* treads = treads_.first_at(crowd.person[slot].surface, foot);
    const Vec2 reach = step_length(crowd, slot) * crowd.direction[slot];
    const Vicinity& vicinity = look_round(step, slot, treads ? reach_on(*treads) : length(reach));
    const Descent descent(step, slot, foot);
    const Vec2 velocity = crowd.velocity[slot];
    const double least_cosine =
        turns_freely_ ? -1 : std::cos(std::max(0.1, std::numbers::pi - length(velocity)));
    const auto potential = [&](std::span<const Vec2> places, std::span<double> values) {
      repel_(hills_, vicinity, places, values);
      for (std::size_t i = 0; i < places.size(); ++i) {
        const double way = descent.at(places[i]);
        const bool turns_too_far =
            !turns_freely_ && dot(places[i], velocity) < least_cosine * length(places[i]) * length(velocity);
        values[i] = way == infinity || turns_too_far ? infinity : values[i] + attraction_ * way;
      }
    };

    thread_local std::vector<Vec2> places;
    places.clear();
    if (treads) {
      add_treads(*treads, foot, places);
    } else if (!continuous_) {
      add_rings(length(reach), rings_, directions_, varies_ ? random.uniform() : 0, places);
    }
    const Choice choice =
        treads || !continuous_ ? best_of(places, potential) : best_on_disc(reach, potential);
    const bool worth_it = choice.gain > least_gain_ && (treads || length(choice.place) >= least_step_);
    return {worth_it ? foot + choice.place : foot,
            step_length(crowd, slot) / crowd.person[slot].desired_speed};
  }

  /// Valid until this thread's next call.
  const Vicinity& look_round(const Step& step, Slot slot, double reach) const {
    thread_local Vicinity storage;
    Vicinity& vicinity = storage;
    const Person& person = step.crowd.person[slot];
    const Vec2 foot = feet()[slot];
    vicinity.radius = person.radius;
    vicinity.people.clear();
    vicinity.walls.clear();
    feet().for_each_near(
        step, slot, reach + widest(hills_.of_people, person.radius + feet().largest_radius()),
        [&](Slot other) {
          const Person& neighbour = step.crowd.person[other];
          vicinity.people.push_back({feet()[other] - foot, person.radius + neighbour.radius,
                                     brushes_past_ && person.held_up() && is_bystander(step, neighbour)});
        });

    const double range = reach + widest(hills_.of_walls, person.radius);
    if (!may_be_near_a_wall(step, person, range + distance(foot, step.crowd.previous[slot]))) return vicinity;
    step.walls.on(person.surface).for_each_in(Box::around(foot, range), [&](const WallIndex::Item& wall) {
      // Only the near part, or single precision would blur a long wall.
      const Segment whole{wall.segment.from - foot, wall.segment.to - foot};
      const Vec2 nearest = closest_point(whole, {});
      if (length(nearest) < range)
        vicinity.walls.push_back({nearest + capped(whole.from - nearest, 2 * range),
                                  nearest + capped(whole.to - nearest, 2 * range)});
    });
    return vicinity;
  }

  Repulsion repel_;
  Hills hills_;
  StepLength length_;
  ZoneIndex<Treads> treads_;
  bool continuous_;
  int directions_;
  int rings_;
  bool varies_;
  bool turns_freely_;
  bool brushes_past_;
  double least_step_;
  double least_gain_;
  double attraction_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel kernel) {
  return std::make_unique<OptimalStepsModel>(scenario, kernel);
}

}  // namespace throng::optimal_steps
