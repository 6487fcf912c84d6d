#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "engine/model.h"
#include "routing/navigation.h"
#include "routing/news.h"

namespace throng {

/// How a group chooses its way. docs/routing.md describes each router.
struct Strategy {
  bool direct = false;
  bool leaves_by_nearest_door = false;
  bool avoids_jams = false;
  bool explores = false;
  bool prefers_corridors = false;
  Distribution patience;

  static Strategy of(const Scenario& scenario, const Group& group);
};

/// Chooses the door by which someone leaves their surface, or that they stay for a target on it. For one
/// thread.
class DoorChoice {
 public:
  DoorChoice(const Scenario& scenario, Navigation& navigation, const News& news);

  const Strategy& strategy_of(std::uint32_t group) const { return strategies_[group]; }

  /// Sets the way's door and field. The field is lost if there is no way at all.
  void choose(const Person& person, Vec2 position, const Target& target, Wayfinding& way);

  /// Lets those who have run out of patience in a jam look for a quicker door, once a second.
  void relieve_jams(const Step& step);

  bool leads_to(const Target& target, std::uint32_t surface, Vec2 position);

  /// Drops what is remembered for people who have left.
  void tidy(const Crowd& crowd);

  /// That of the door or the target that the way has been chosen for.
  std::uint32_t field_of(const Wayfinding& way);

  void keep(const State& state);

 private:
  struct Option {
    double cost = infinity;
    std::uint32_t door = Wayfinding::none;
  };

  /// What an explorer remembers.
  struct Memory {
    std::map<std::uint32_t, int> passages;  // by door
    std::uint32_t last_door = Wayfinding::none;
  };

  /// The cost beyond a door, and what the way to it costs on top of its length.
  using Beyond = FunctionRef<double(std::uint32_t door)>;
  using Delay = FunctionRef<double(std::uint32_t door, double metres)>;

  Option cheapest(const Target& target, std::uint32_t surface, Vec2 position, double per_metre, Beyond beyond,
                  Delay delay);
  Option best_for(const Person& person, Vec2 position, const Target& target, const Wayfinding& way,
                  Delay delay);
  double appeal_to_explorer(const Person& person, const Navigation::Trip& trip, std::uint32_t index);
  void remember_passage(const Person& person, const Wayfinding& way);
  void take(Option option, const Person& person, const Target& target, Wayfinding& way);
  void count_queues(const Crowd& crowd);

  const Scenario& scenario_;
  Navigation& navigation_;
  const News& news_;
  std::vector<Strategy> strategies_;  // by group
  bool anyone_avoids_jams_ = false;
  std::unordered_map<std::uint32_t, Memory> memories_;  // by id
  std::vector<std::array<std::vector<double>, 2>>
      queues_;  // the distances of those who head for each side of each door
  std::vector<Option> options_;
};

}  // namespace throng
