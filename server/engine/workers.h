#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "base/function_ref.h"
#include "engine/crowd.h"

namespace throng {

/// The threads of one simulation. Work is shared out as it gets done, so a core that is busy with something
/// else does not hold up the others. While the others gain nothing, the caller works alone.
class Workers {
 public:
  /// 0 takes all cores.
  explicit Workers(int threads);
  ~Workers();

  /// Calls `work(begin, end)` for ranges that together cover 0 to `count`. How they are cut must not affect a
  /// result. Each of the count may stand for several `agents`.
  void for_ranges(Slot count, FunctionRef<void(Slot, Slot)> work, Slot agents = 1);

  template <class Work>
  void for_each(Slot count, const Work& work, Slot agents = 1) {
    for_ranges(
        count,
        [&work](Slot begin, Slot end) {
          for (Slot slot = begin; slot < end; ++slot) work(slot);
        },
        agents);
  }

 private:
  struct Arena;
  std::unique_ptr<Arena> arena_;  // null for one thread
};

/// The few agents to whom something has happened, as any thread finds them.
class SlotList {
 public:
  SlotList() { slots_.reserve(256); }

  void clear() { slots_.clear(); }

  void add(Slot slot) {
    const std::lock_guard lock(mutex_);
    slots_.push_back(slot);
  }

  std::span<const Slot> sorted() {
    std::ranges::sort(slots_);
    return slots_;
  }

 private:
  std::mutex mutex_;
  std::vector<Slot> slots_;
};

}  // namespace throng
