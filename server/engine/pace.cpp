#include "engine/pace.h"

#include <algorithm>

namespace throng {
namespace {

constexpr std::array speed_names = {"stair_up_speed",          "stair_down_speed",
                                    "escalator_up_speed",      "escalator_down_speed",
                                    "idle_escalator_up_speed", "idle_escalator_down_speed"};

/// Within this cosine of the level line, one walks across a slope and not up or down it.
constexpr double across = 0.1;

std::size_t speed_index(SurfaceKind kind, bool up) {
  const bool runs = kind == SurfaceKind::Escalator || kind == SurfaceKind::EscalatorUp ||
                    kind == SurfaceKind::EscalatorDown;
  return (runs ? 2 : kind == SurfaceKind::IdleEscalator ? 4 : 0) + (up ? 0 : 1);
}

}  // namespace

Pace::Pace(const Scenario& scenario) : scenario_(scenario), treads_(scenario.treads) {
  const bool slopes = !treads_.empty() || std::ranges::any_of(scenario.surfaces, [](const Surface& s) {
    return s.plane.rise != Vec2{};
  });
  if (!slopes) return;
  for (const Group& group : scenario.groups) {
    const ParameterView parameters = scenario.parameters_of(group);
    std::ranges::transform(speed_names, speeds_.emplace_back().begin(),
                           [&](const char* name) { return parameters.distribution(name); });
  }
}

void Pace::apply(Crowd& crowd, double time, bool all_have_set_off, Workers& workers) const {
  if (all_have_set_off && speeds_.empty()) return;
  workers.for_each(crowd.size(), [&](Slot slot) {
    const Person& person = crowd.person[slot];
    Vec2& direction = crowd.direction[slot];
    if (static_cast<float>(time) < person.sets_off) direction = {};
    if (speeds_.empty() || person.desired_speed == 0) return;

    const Treads* treads = treads_.first_at(person.surface, crowd.position[slot]);
    if (!treads && scenario_.surfaces.empty()) return;
    const Vec2 rise = treads ? direction_at(radians(treads->upward_degrees))
                             : scenario_.surfaces[person.surface].plane.rise;
    if (rise == Vec2{}) return;
    const double cosine = dot(unit(rise), unit(direction));
    if (std::abs(cosine) < across) return;
    // The stream gives the same number each time, so nothing has to be stored.
    const std::size_t index =
        speed_index(treads ? SurfaceKind::Stair : scenario_.surfaces[person.surface].kind, cosine > 0);
    const double speed =
        speeds_[person.group][index].draw(Random(scenario_.seed, person.id, Purpose::SlopeSpeed, index));
    if (speed > 0) direction = (speed / person.desired_speed) * direction;
  });
}

double top_slope_speed(const Scenario& scenario, const Group& group) {
  double top = 0;
  for (const char* name : speed_names)
    top = std::max(top, scenario.parameters_of(group).distribution(name).high());
  return top;
}

}  // namespace throng
