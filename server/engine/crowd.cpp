#include "engine/crowd.h"

#include <algorithm>
#include <numeric>

#include "base/state.h"

namespace throng {

void Crowd::list_by_id(std::vector<Slot>& slots) const {
  slots.resize(size());
  std::iota(slots.begin(), slots.end(), 0);
  std::ranges::sort(slots, {}, [this](Slot slot) { return person[slot].id; });
}

// Field by field, so that a checkpoint outlives a change of the layout.
void Crowd::keep(const State& state) {
  state.keep("position", position);
  state.keep("previous", previous);
  state.keep("velocity", velocity);
  state.keep("direction", direction);
  state.keep("traits", traits);
  state.keep_each("id", person, &Person::id);
  state.keep_each("group", person, &Person::group);
  state.keep_each("desired_speed", person, &Person::desired_speed);
  state.keep_each("radius", person, &Person::radius);
  state.keep_each("surface", person, &Person::surface);
  state.keep_each("leg", person, &Person::leg);
  state.keep_each("ticket", person, &Person::ticket);
  state.keep_each("sets_off", person, &Person::sets_off);
  state.keep_each("clearance", person, &Person::clearance);
  state.keep_each("anchor", person, [](Person& p) { return std::tie(p.anchor_x, p.anchor_y); });
  state.keep_each("still_seconds", person, &Person::still_seconds);
  state.keep_each("presence", person, &Person::presence);
  for (const auto* column : {&position, &previous, &velocity, &direction}) {
    State::require(column->size() == size());
    State::require(std::ranges::all_of(*column, [](Vec2 v) { return std::isfinite(v.x + v.y); }));
  }
  State::require(traits.size() == size() * trait_count);
  resize(size());
}

}  // namespace throng
