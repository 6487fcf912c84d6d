#include "routing/way_state.h"

#include "base/state.h"

namespace throng {

void keep_ways(const State& state, std::vector<Wayfinding>& ways, const Itineraries& itineraries) {
  state.keep_each("surface", ways, &Wayfinding::surface);
  state.keep_each("door", ways, &Wayfinding::door);
  state.keep_each("field", ways, &Wayfinding::field);
  state.keep_each("via", ways, &Wayfinding::via);
  state.keep_each("guide", ways, &Wayfinding::guide);
  state.keep_each("knowledge", ways, &Wayfinding::knowledge);
  state.keep_each("shunned", ways, &Wayfinding::shunned);
  state.keep_each("jammed_seconds", ways, &Wayfinding::jammed_seconds);
  state.keep_each("crowding", ways, &Wayfinding::crowding);

  // A pointer and bit fields go through copies.
  std::vector<std::uint32_t> targets(ways.size());
  std::vector<std::tuple<std::int8_t, bool, bool, bool, bool>> flags(ways.size());
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const Wayfinding& way = ways[i];
    targets[i] =
        way.target ? static_cast<std::uint32_t>(itineraries.number_of(*way.target)) : Wayfinding::none;
    flags[i] = {way.guide_side, way.fresh, way.sees_goal, way.shut_in, way.waits};
  }
  state.keep("target", targets);
  state.keep("flags", flags);
  State::require(targets.size() == ways.size() && flags.size() == ways.size());
  for (std::size_t i = 0; i < ways.size(); ++i) {
    Wayfinding& way = ways[i];
    const auto [guide_side, fresh, sees_goal, shut_in, waits] = flags[i];
    way.target = itineraries.target_numbered(targets[i]);
    way.guide_side = guide_side > 0 ? 1 : guide_side < 0 ? -1 : 0;
    way.fresh = fresh;
    way.sees_goal = sees_goal;
    way.shut_in = shut_in;
    way.waits = waits;
  }
}

}  // namespace throng
