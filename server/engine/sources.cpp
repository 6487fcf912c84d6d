#include "engine/sources.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "engine/guard.h"
#include "engine/schedule.h"

namespace throng {

Sources::Sources(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries)
    : scenario_(scenario), walls_(walls), itineraries_(itineraries) {
  for (std::uint32_t index = 0; index < scenario.groups.size(); ++index) {
    const Group& group = scenario.groups[index];
    const ParameterView parameters = scenario.parameters_of(group);
    traits_.push_back({parameters.distribution("desired_speed"), parameters.distribution("radius")});
    if (group.count > 0) batches_.push({group.schedule.start, index, 0});
  }
}

void Sources::spawn(double time, Crowd& crowd) {
  while (due() && has_come(batches_.top().time, time)) {
    Batch batch = batches_.top();
    batches_.pop();
    add(batch.group, crowd);
    const Schedule& schedule = scenario_.groups[batch.group].schedule;
    batch.time = schedule.start + static_cast<double>(++batch.number) * schedule.interval;
    if (schedule.repeats() && has_come(batch.time, schedule.end)) batches_.push(batch);
  }
}

void Sources::add(std::uint32_t group_index, Crowd& crowd) {
  const Group& group = scenario_.groups[group_index];
  const Slot first = crowd.size();
  if (first + group.count > limits::agents || created_ + group.count > UINT32_MAX) {
    throw RunError(
        fmt::format("the source on line {} takes the run past the limit of {} agents at a time or {} in all",
                    group.line, limits::agents, UINT32_MAX));
  }
  crowd.resize(first + group.count);
  for (Slot slot = first; slot < crowd.size(); ++slot) {
    const auto id = static_cast<std::uint32_t>(++created_);
    const auto stream = [&](Purpose purpose) { return Random(scenario_.seed, id, purpose); };
    Random placement = stream(Purpose::Placement);
    const Vec2 offset{group.size.x * placement.uniform(-0.5, 0.5),
                      group.size.y * placement.uniform(-0.5, 0.5)};
    crowd.position[slot] = crowd.previous[slot] = off_the_walls(walls_, group.centre + offset);
    crowd.person[slot] = {
        .desired_speed = traits_[group_index].desired_speed.draw(stream(Purpose::DesiredSpeed)),
        .radius = traits_[group_index].radius.draw(stream(Purpose::Radius)),
        .id = id,
        .group = group_index};
    itineraries_.start(crowd.person[slot]);
  }
}

}  // namespace throng
