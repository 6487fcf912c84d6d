#pragma once

#include <vector>

#include "engine/model.h"

namespace throng::anticipation_velocity {

/// Those who have just gone out by an exit. They walk straight on for a few steps, for those behind them to
/// keep their distance to. If they vanished, an exit would pass twice as many as the same door between two
/// rooms.
class Leavers {
 public:
  struct Leaver {
    Vec2 position;
    Vec2 velocity;
    double radius;
    double way_left;  ///< m
    std::uint32_t surface;
  };

  /// Adds these, to be remembered for that many metres.
  void see_off(const Crowd& crowd, std::span<const Slot> slots, double way);

  void walk_on(double dt);

  /// Those of the agent's surface.
  void for_each_near(const Crowd& crowd, Slot slot, double range,
                     FunctionRef<void(const Leaver&)> visit) const {
    const Person& person = crowd.person[slot];
    if (person.clearance > range) return;
    tree_.for_each_in(Box::around(crowd.previous[slot], range), [&](const SegmentTree::Item& item) {
      if (leavers_[item.id].surface == person.surface) visit(leavers_[item.id]);
    });
  }

  void keep(const State& state);

 private:
  std::vector<Leaver> leavers_;
  std::vector<SegmentTree::Item> items_;
  SegmentTree tree_;
};

}  // namespace throng::anticipation_velocity
