#include "models/headways.h"

#include "base/state.h"
#include "engine/pace.h"

namespace throng {

Headways::Headways(const Scenario& scenario) : seed_(scenario.seed) {
  for (const Group& group : scenario.groups) {
    const ParameterView own = scenario.parameters_of(group);
    const Distribution time_gap = own.distribution("time_gap");
    const double on_slopes = top_slope_speed(scenario, group);
    const double speed = std::max(own.distribution("desired_speed").high(), on_slopes);
    groups_.push_back({time_gap, on_slopes, {own.distribution("radius").high(), speed * time_gap.high()}});
  }
}

// A little over the usual range, so that a few faster people do not add a row to every search.
Vec2 Headways::cell_size(Reach reach) const {
  double range = 1;
  for (const OfGroup& group : groups_) range = std::max(range, reach(group.usual));
  const double height = 1.05 * range;
  return {height / 4, height};
}

void Headways::admit(const Person& person, std::span<float> traits) {
  const OfGroup& group = groups_[person.group];
  traits[0] = static_cast<float>(group.time_gap.draw(Random(seed_, person.id, Purpose::ModelTrait)));
  extremes_ = {
      std::max(extremes_.radius, person.radius),
      std::max(extremes_.headway, traits[0] * std::max(person.desired_speed, group.top_slope_speed))};
}

void Headways::keep(const State& state) {
  state.keep("extremes", std::tie(extremes_.radius, extremes_.headway));
}

Vec2 insistence(const Step& step, Slot slot) {
  Random random(step.seed, step.crowd.person[slot].id, Purpose::Probe, step.number);
  return 1000 * rotated(unit(step.crowd.direction[slot]), {}, random.uniform(-radians(90), radians(90)));
}

}  // namespace throng
