#pragma once

#include <map>
#include <queue>
#include <vector>

#include "engine/placement.h"

namespace throng {

/// Brings the scenario's groups into the crowd when they are due. Ids count from 1 in that order.
class Sources {
 public:
  Sources(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries, Model& model,
          Router& router);

  /// Places those who are there from the start. Notes each group that does not fit or cannot reach its goal.
  void populate(Crowd& crowd, Problems& problems);

  /// Later ones for whom there is no room wait until there is.
  void spawn(double time, Crowd& crowd);

  /// One more, whether or not there is room.
  void add_now(std::uint32_t group, Spot spot, double time, Crowd& crowd);

  /// After the scenario's parameters have changed. Everybody keeps their place in each distribution.
  void retune(Model& model, Crowd& crowd);

  bool due() const { return !batches_.empty() || !waiting_.empty(); }

  /// Whether anyone is yet to appear or to set off, other than those who wait for room.
  bool change_due(double time) const { return !batches_.empty() || !all_have_set_off(time); }

  bool all_have_set_off(double time) const { return time >= last_setting_off_; }

  std::int64_t created() const { return created_; }

  void keep(const State& state);

 private:
  struct Batch {
    double time;
    std::uint32_t group;
    std::int64_t number;  // of the group's batches before this one

    auto operator<=>(const Batch&) const = default;
  };

  struct Traits {
    Distribution desired_speed;
    Distribution radius;
    Distribution pre_movement;
  };

  void read_traits();
  void draw_body(Slot slot, Crowd& crowd) const;
  Random stream(Purpose purpose, std::int64_t id, std::uint64_t occasion = 0) const;
  double radius_of(std::uint32_t group, std::int64_t id) const;
  bool lay_out_lattices(Problems& problems);
  bool check_area(std::uint32_t index, Problems& problems) const;
  std::optional<std::uint32_t> try_to_populate(const std::vector<std::uint32_t>& groups,
                                               const std::vector<bool>& crowded, Crowd& crowd);
  void note_those_near_sources(const Crowd& crowd);
  bool add_all(std::uint32_t index, Crowd& crowd);
  std::int64_t add_some(std::uint32_t index, std::int64_t wanted, double time, Crowd& crowd);
  bool add_at_random(std::uint32_t index, double time, int tries, Crowd& crowd);
  std::int64_t add_in_rows(std::uint32_t index, std::int64_t wanted, double time, Crowd& crowd);
  bool add_packed(std::uint32_t group, double radius, Crowd& crowd);
  void add(std::uint32_t group, Spot spot, double time, Crowd& crowd);

  const Scenario& scenario_;
  const Walls& walls_;
  const Itineraries& itineraries_;
  Model* model_;
  Placement placement_;
  bool keep_apart_;
  std::vector<Traits> traits_;  // by group
  std::priority_queue<Batch, std::vector<Batch>, std::greater<>> batches_;
  std::map<std::uint32_t, std::int64_t> waiting_;  // how many, by group
  std::vector<std::vector<Spot>> lattices_;        // by group; empty for those that are placed at random
  std::int64_t created_ = 0;
  double last_setting_off_ = 0;
  double spread_ = 0;  // m by which the area of the group being placed has had to grow
};

}  // namespace throng
