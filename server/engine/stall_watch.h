#pragma once

#include <string>
#include <vector>

#include "engine/crowd.h"
#include "engine/itineraries.h"

namespace throng {

enum class CrowdState {
  Moving,
  AtRest,   ///< Everybody stands where their route has ended.
  Stalled,  ///< Some have somewhere to go, but nobody gets anywhere.
};

/// Notices people who are stuck, and a crowd that has stopped for good.
class StallWatch {
 public:
  explicit StallWatch(Vec2 scene_centre) : centre_(scene_centre) {}

  /// Looks once a simulated second. `change_due` says that something is yet to happen that may free people.
  /// It warns of each kind of thing once.
  void look(Crowd& crowd, const Itineraries& itineraries, double time, bool change_due, Workers& workers,
            std::vector<std::string>& warnings);

  /// Something has been done from outside that may get people going.
  void stir(double time) {
    last_change_ = time;
    state_ = CrowdState::Moving;
  }

  CrowdState state() const { return state_; }

  void keep(const State& state);

 private:
  void update(Person& person, Vec2 position, double elapsed) const;

  Vec2 centre_;
  double last_look_ = 0;
  double last_change_ = 0;
  CrowdState state_ = CrowdState::Moving;
  bool told_of_stuck_ = false;
  bool told_of_stall_ = false;
};

}  // namespace throng
