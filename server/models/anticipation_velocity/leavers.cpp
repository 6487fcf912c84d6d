#include "models/anticipation_velocity/leavers.h"

#include "base/state.h"

namespace throng::anticipation_velocity {

void Leavers::see_off(const Crowd& crowd, std::span<const Slot> slots, double way) {
  for (const Slot slot : slots) {
    const Person& person = crowd.person[slot];
    const Vec2 velocity = person.desired_speed * length(crowd.direction[slot]) * unit(crowd.velocity[slot]);
    if (velocity != Vec2{})
      leavers_.push_back({crowd.position[slot], velocity, person.radius, way, person.surface});
  }
}

void Leavers::walk_on(double dt) {
  std::erase_if(leavers_, [](const Leaver& leaver) { return leaver.way_left <= 0; });
  items_.clear();
  for (Leaver& leaver : leavers_) {
    leaver.position += dt * leaver.velocity;
    leaver.way_left -= dt * length(leaver.velocity);
    items_.push_back({{leaver.position, leaver.position}, static_cast<std::uint32_t>(items_.size())});
  }
  tree_.assign(items_);
}

void Leavers::keep(const State& state) {
  state.keep_each("leavers", leavers_, [](Leaver& l) {
    return std::tie(l.position, l.velocity, l.radius, l.way_left, l.surface);
  });
}

}  // namespace throng::anticipation_velocity
