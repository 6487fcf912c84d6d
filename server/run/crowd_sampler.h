#pragma once

#include <memory>
#include <vector>

#include "engine/simulation.h"
#include "stream/frame.h"

namespace throng {

/// Makes the people of a frame. The crowd is in the order of its cells and a frame in that of the ids, so
/// each agent is first put together in one record, which then costs one miss of the cache to find.
class CrowdSampler {
 public:
  explicit CrowdSampler(const Simulation& simulation);

  /// At that share of the last step: below 1 within it, exactly 1 at its end, and more beyond.
  std::shared_ptr<const Agents> take(double share);

  /// Of those created, in the last that was taken.
  std::int64_t not_yet_shown() const { return not_yet_shown_; }

 private:
  struct alignas(64) Record {
    Vec2 position;
    std::uint32_t id;
    std::int32_t group, surface, knowledge, next_goal;
    float z, heading, speed, radius, half_width, force;
  };

  struct Spare;

  void fill(Record& record, Slot slot, double share) const;
  void take_records(double share);
  std::shared_ptr<Agents> blank_agents();

  const Simulation& simulation_;
  std::vector<Record> records_;
  std::vector<std::uint8_t> shown_;   // by record
  std::vector<std::uint32_t> order_;  // the shown records, by id
  std::uint32_t lowest_id_ = 1;       // nobody has a lower one
  SlotList too_new_;                  // to be shown
  std::int64_t not_yet_shown_ = 0;
  std::shared_ptr<Spare> spare_;
};

}  // namespace throng
