#pragma once

#include <memory>

#include "base/function_ref.h"
#include "engine/crowd.h"

namespace throng {

/// The threads of one simulation. Work is shared out as it gets done, so a core that is busy with something
/// else does not hold up the others.
class Workers {
 public:
  /// 0 takes all cores.
  explicit Workers(int threads);
  ~Workers();

  /// Calls `work(begin, end)` for ranges that together cover 0 to `count`. How they are cut must not affect a
  /// result.
  void for_ranges(Slot count, FunctionRef<void(Slot, Slot)> work);

  template <class Work>
  void for_each(Slot count, const Work& work) {
    for_ranges(count, [&work](Slot begin, Slot end) {
      for (Slot slot = begin; slot < end; ++slot) work(slot);
    });
  }

 private:
  struct Arena;
  std::unique_ptr<Arena> arena_;  // null for one thread
};

}  // namespace throng
