#pragma once

#include <queue>
#include <vector>

#include "engine/crowd.h"
#include "engine/itineraries.h"
#include "engine/walls.h"

namespace throng {

/// Brings the scenario's groups into the crowd when they are due. Ids count from 1 in that order.
class Sources {
 public:
  Sources(const Scenario& scenario, const Walls& walls, const Itineraries& itineraries);

  void spawn(double time, Crowd& crowd);

  bool due() const { return !batches_.empty(); }
  std::int64_t created() const { return created_; }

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
  };

  void add(std::uint32_t group_index, Crowd& crowd);

  const Scenario& scenario_;
  const Walls& walls_;
  const Itineraries& itineraries_;
  std::vector<Traits> traits_;  // by group
  std::priority_queue<Batch, std::vector<Batch>, std::greater<>> batches_;
  std::int64_t created_ = 0;
};

}  // namespace throng
