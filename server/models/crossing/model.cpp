#include "models/crossing/model.h"

#include <algorithm>

namespace throng::crossing {
namespace {

enum Trait : std::size_t { Speed, Begun, TraitCount };  // the speed is negative in a step back

struct Rules {
  double max_acceleration;
  double still_speed;
  double max_deviation;  // these three in radians
  double still_deviation;
  double deviation_step;
  double slowing_step;
};

/// What is in one person's way in a step. Only the ends of steps are kept apart, but a step through a door
/// counts whole, since at an exit it ends in the doorway.
class Obstacles {
 public:
  void gather(const Step& step, Slot slot, double stride, double others_reach,
              const std::vector<bool>& passed_a_door) {
    const Crowd& crowd = step.crowd;
    const Person& person = crowd.person[slot];
    here_ = crowd.position[slot];
    doors_ = &step.walls.on(person.surface).doors();
    people_.clear();
    walls_.clear();
    // Whoever has been put too near to something may keep that distance.
    const auto note = [&](std::vector<Obstacle>& list, const Segment& place, double wanted) {
      const double now = distance(place, here_);
      if (now < wanted + stride) list.push_back({place, std::min(wanted, (1 - 1e-12) * now)});
    };
    step.for_each_neighbour(slot, person.radius + stride + others_reach, false, [&](Slot other) {
      note(people_,
           {passed_a_door[other] ? crowd.previous[other] : crowd.position[other], crowd.position[other]},
           person.radius + crowd.person[other].radius);
    });
    step.sight.for_each_wall(person.surface, Box::around(here_, person.radius + stride),
                             [&](const Walls::Item& wall) { note(walls_, wall.segment, person.radius); });
  }

  bool passes_a_door(Vec2 move) const {
    return doors_->any_near({here_, here_ + move}, 0, [](const SegmentTree::Item&) { return true; });
  }

  bool allow(Vec2 move) const {
    const Segment path{here_, here_ + move};
    const auto clear_of_end = [&](const Obstacle& other) {
      return distance(other.place, path.to) >= other.distance;
    };
    const auto clear_of_path = [&](const Obstacle& other) {
      return distance(path, other.place) >= other.distance;
    };
    return std::ranges::all_of(people_, clear_of_end) && std::ranges::all_of(walls_, clear_of_path) &&
           (people_.empty() || !passes_a_door(move) || std::ranges::all_of(people_, clear_of_path));
  }

 private:
  struct Obstacle {
    Segment place;
    double distance;  // to keep
  };

  Vec2 here_;
  const SegmentTree* doors_ = nullptr;
  std::vector<Obstacle> people_;
  std::vector<Obstacle> walls_;
};

/// XPedSimulator's search. People take turns, the oldest first, and each sees where the others have got to.
class CrossingModel : public Model {
 public:
  explicit CrossingModel(const Scenario& scenario) {
    const ParameterView run = scenario.parameters_of_run();
    rules_ = {run.number("max_acceleration"),        run.number("still_speed"),
              radians(run.number("max_deviation")),  radians(run.number("still_deviation")),
              radians(run.number("deviation_step")), run.number("slowing_step")};
    for (const Group& group : scenario.groups)
      comes_walking_.push_back(scenario.parameters_of(group).distribution("pre_movement").high() == 0);
  }

  Needs needs() const override { return {.cell_size = {1, 1}, .traits = TraitCount}; }

  void admit(const Person& person, std::span<float> traits) override {
    if (std::exchange(traits[Begun], 1.0F) == 0 && comes_walking_[person.group])
      traits[Speed] = static_cast<float>(person.desired_speed);
  }

  void move(const Step& step) override {
    Crowd& crowd = step.crowd;
    double others_reach = 0;
    for (Slot slot = 0; slot < crowd.size(); ++slot)
      others_reach = std::max(others_reach, crowd.person[slot].radius + longest_stride(step, slot));
    passed_a_door_.assign(crowd.size(), false);
    crowd.list_by_id(order_);

    for (const Slot slot : order_) {
      obstacles_.gather(step, slot, longest_stride(step, slot), others_reach, passed_a_door_);
      const Choice choice = choose(step, slot);
      crowd.traits_of(slot)[Speed] = static_cast<float>(choice.speed);
      crowd.velocity[slot] = choice.speed * choice.direction;
      const Vec2 move = (step.dt * choice.speed) * choice.direction;
      crowd.position[slot] += move;
      passed_a_door_[slot] = obstacles_.passes_a_door(move);
      if (step.forces.empty()) continue;
      step.forces[slot].desired = crowd.person[slot].desired_speed * crowd.direction[slot];
      step.forces[slot].people = crowd.velocity[slot] - step.forces[slot].desired;
    }
  }

  Bearing bearing(const Crowd& crowd, Slot slot, Bearing seen) const override {
    return {seen.heading,
            crowd.person[slot].presence == Presence::New ? crowd.traits_of(slot)[Speed] : seen.speed};
  }

 private:
  struct Choice {
    double speed = 0;
    Vec2 direction;
  };

  double longest_stride(const Step& step, Slot slot) const {
    return step.dt * (std::abs(step.crowd.traits_of(slot)[Speed]) + rules_.max_acceleration * step.dt);
  }

  // Trying each deviation from its greatest speed down, while that still beats the best so far, finds what
  // sorting all pairs by their progress would. Stopping dead is always possible.
  Choice choose(const Step& step, Slot slot) const {
    const Vec2 way = unit(step.crowd.direction[slot]);
    const double own = step.crowd.person[slot].desired_speed * length(step.crowd.direction[slot]);
    if (own == 0) return {};
    const double before = step.crowd.traits_of(slot)[Speed];
    const double change = rules_.max_acceleration * step.dt;
    const double fastest = std::min(own, before + change);
    if (obstacles_.allow(step.dt * fastest * way)) return {fastest, way};

    const bool still = std::abs(before) <= rules_.still_speed;
    const double slowest = still ? std::clamp(before - change, -own, 0.0) : 0;
    const double widest = still ? rules_.still_deviation : rules_.max_deviation;
    Choice best;
    double best_progress = 0;
    for (int turns = 0; turns * rules_.deviation_step <= widest + 1e-9; ++turns) {
      const Vec2 turn = direction_at(turns * rules_.deviation_step);
      const double share = std::max(turn.x, 1e-9);  // a step aside beats standing
      for (const double limit : {std::max(fastest, 0.0), slowest}) {
        for (int slowed = 0;; ++slowed) {
          const double size = std::abs(limit) - slowed * rules_.slowing_step * own;
          if (size * share <= best_progress || size < 1e-6) break;
          const double speed = std::copysign(size, limit);
          const std::optional<Vec2> side = free_side(step, slot, speed, turn.x * way, turn.y * left_of(way));
          if (!side) continue;
          best = {speed, *side};
          best_progress = size * share;
        }
      }
    }
    return best;
  }

  /// If both are free, the one that leads further from the walls, or else the right.
  std::optional<Vec2> free_side(const Step& step, Slot slot, double speed, Vec2 ahead, Vec2 aside) const {
    constexpr double sight = 20;  // m
    const Vec2 left = ahead + aside;
    const Vec2 right = ahead - aside;
    const double stride = step.dt * speed;
    const bool left_free = obstacles_.allow(stride * left);
    if (!obstacles_.allow(stride * right)) return left_free ? std::optional(left) : std::nullopt;
    if (!left_free) return right;
    const auto room = [&](Vec2 direction) {
      const WallIndex& walls = step.walls.on(step.crowd.person[slot].surface);
      return walls.nearest(step.crowd.position[slot] + stride * direction, sight).distance_squared;
    };
    return room(left) > room(right) ? left : right;
  }

  Rules rules_{};
  std::vector<bool> comes_walking_;  // by group
  std::vector<Slot> order_;
  std::vector<bool> passed_a_door_;  // by slot, in this step
  Obstacles obstacles_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel) {
  return std::make_unique<CrossingModel>(scenario);
}

}  // namespace throng::crossing
