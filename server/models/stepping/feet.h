#pragma once

#include <vector>

#include "engine/model.h"

namespace throng::stepping {

/// Where everybody stands as far as the others' decisions go: at the end of their last footstep.
class Feet {
 public:
  /// Calls `footing(slot)` for each.
  template <class Footing>
  void assign(const Crowd& crowd, const Footing& footing) {
    places_.resize(crowd.size());
    furthest_squared_ = 0;
    largest_radius_ = 0;
    for (Slot slot = 0; slot < crowd.size(); ++slot) {
      put(crowd, slot, footing(slot));
      largest_radius_ = std::max(largest_radius_, crowd.person[slot].radius);
    }
  }

  const Vec2& operator[](Slot slot) const { return places_[slot]; }
  double largest_radius() const { return largest_radius_; }

  void put(const Crowd& crowd, Slot slot, Vec2 place) {
    places_[slot] = place;
    furthest_squared_ = std::max(furthest_squared_, length_squared(place - crowd.previous[slot]));
  }

  /// Everybody else whose foot is within the range of this one's, whatever walls are between.
  void for_each_near(const Step& step, Slot slot, double range, FunctionRef<void(Slot)> visit) const {
    const Vec2 own = places_[slot];
    const double slack = distance(own, step.crowd.previous[slot]) + std::sqrt(furthest_squared_);
    step.for_each_neighbour(slot, range + slack, false, [&](Slot other) {
      if (length_squared(places_[other] - own) < range * range) visit(other);
    });
  }

  /// Whether going there brings the body into no other, or no deeper.
  bool has_room(const Step& step, Slot slot, Vec2 place) const;

 private:
  std::vector<Vec2> places_;
  double largest_radius_ = 0;
  double furthest_squared_ = 0;  // from a foot to its body, by which the grid is sorted
};

/// How much a place is worse than where someone stands, in metres of their way. Without a floor field, the
/// way goes on in the router's direction.
class Descent {
 public:
  Descent(const Step& step, Slot slot, Vec2 foot)
      : field_(step.router->floor_field(step.crowd, slot)),
        foot_(foot),
        direction_(step.crowd.direction[slot]) {
    if (field_) here_ = field_->at(foot);
    if (here_ == infinity) field_ = nullptr;
    if (!field_) direction_ = unit(direction_);
  }

  const FloorField* field() const { return field_; }
  double at(Vec2 offset) const {
    return field_ ? field_->at(foot_ + offset) - here_ : -dot(direction_, offset);
  }

 private:
  const FloorField* field_;
  Vec2 foot_;
  Vec2 direction_;
  double here_ = 0;
};

/// Each person's full step, by Eq. 6 of Kleinmeier et al. (2019).
class StepLength {
 public:
  explicit StepLength(const Scenario& scenario);

  double of(const Person& person) const;

 private:
  std::uint64_t seed_;
  double base_;
  double growth_;
  double deviation_;
};

}  // namespace throng::stepping
