#include <algorithm>

#include "models/heuristics/model.h"
#include "models/heuristics/rules.h"
#include "models/wall_contacts.h"

namespace throng::heuristics {
namespace {

class BiomechanicsModel : public Model {
 public:
  explicit BiomechanicsModel(const Scenario& scenario)
      : rules_(scenario.parameters_of_run()),
        length_(scenario),
        acceleration_(scenario.parameters_of_run().number("acceleration")) {}

  Needs needs() const override { return {.cell_size = {1, 2}, .guard = {.margin = 0.5}, .traits = Traits}; }

  void admit(const Person& person, std::span<float> traits) override {
    traits[Length] = static_cast<float>(length_.of(person));
  }

  // People take turns, since each must see whom the ones before have put in the way.
  void move(const Step& step) override {
    bodies_.assign(step.crowd, [&](Slot slot) { return step.crowd.previous[slot]; });
    step.crowd.list_by_id(order_);
    for (const Slot slot : order_) move(step, slot);
  }

 private:
  /// The foot point is an offset from the body.
  enum Trait : std::size_t { FootX, FootY, Covered, Length, Traits };

  void move(const Step& step, Slot slot) {
    Crowd& crowd = step.crowd;
    const Person& person = crowd.person[slot];
    const std::span<float> traits = crowd.traits_of(slot);
    const Vec2 body = crowd.previous[slot];
    const double share = length(crowd.direction[slot]);
    Vec2& velocity = crowd.velocity[slot];
    Vec2 foot{traits[FootX], traits[FootY]};
    // A foot point that the body has swung past would draw it back.
    if (traits[Covered] >= traits[Length] || dot(foot, velocity) <= 0) {
      Random random(step.seed, person.id, Purpose::Stepping, step.number);
      foot = share == 0 ? Vec2{} : rules_.next_foot(step, bodies_, slot, traits[Length], random) - body;
      traits[Covered] = 0;
    }

    velocity +=
        std::min(1.0, acceleration_ * step.dt) * (share * person.desired_speed * unit(foot) - velocity);
    Vec2 place = body + step.dt * velocity;
    if (may_be_near_a_wall(step, person, person.radius + distance(body, place))) {
      place = slide(step.walls.on(person.surface), {body, place}, person.radius);
      velocity = (place - body) / step.dt;
    }
    if (!bodies_.has_room(step, slot, place)) {
      place = body;
      velocity = {};
    }
    bodies_.put(crowd, slot, place);
    crowd.position[slot] = place;
    traits[FootX] = static_cast<float>(foot.x - (place.x - body.x));
    traits[FootY] = static_cast<float>(foot.y - (place.y - body.y));
    traits[Covered] += static_cast<float>(distance(body, place));
  }

  Rules rules_;
  stepping::StepLength length_;
  double acceleration_;
  stepping::Feet bodies_;
  std::vector<Slot> order_;
};

}  // namespace

std::unique_ptr<Model> make_biomechanics(const Scenario& scenario, Kernel) {
  return std::make_unique<BiomechanicsModel>(scenario);
}

}  // namespace throng::heuristics
