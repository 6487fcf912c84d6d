#include "engine/workers.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <thread>

#include "base/clock.h"
#include "engine/sharing.h"

namespace throng {
namespace {

constexpr Slot least_to_share = 2000;  // below this, waking a thread costs more than it gains
constexpr Slot grain = 256;

}  // namespace

struct Workers::Arena : tbb::task_arena {
  using tbb::task_arena::task_arena;

  Sharing sharing;
};

Workers::Workers(int threads) {
  const int cores = tbb::info::default_concurrency();
  threads = threads == 0 ? cores : std::min(threads, cores);
  if (threads > 1) arena_ = std::make_unique<Arena>(threads);
}

Workers::~Workers() = default;

void Workers::for_ranges(Slot count, FunctionRef<void(Slot, Slot)> work, Slot agents) {
  if (!arena_ || count * agents < least_to_share) return work(0, count);
  const Clock::time_point start = Clock::now();
  if (!arena_->sharing.pays()) {
    work(0, count);
    return arena_->sharing.note_alone(seconds_since(start));
  }
  const std::thread::id caller = std::this_thread::get_id();
  double own_seconds = 0;
  Slot own_count = 0;
  arena_->execute([&] {
    tbb::parallel_for(tbb::blocked_range<Slot>(0, count, std::max<Slot>(1, grain / agents)),
                      [&](const auto& range) {
                        if (std::this_thread::get_id() != caller) return work(range.begin(), range.end());
                        const Clock::time_point begun = Clock::now();
                        work(range.begin(), range.end());
                        own_seconds += seconds_since(begun);
                        own_count += range.end() - range.begin();
                      });
  });
  if (own_count > 0) arena_->sharing.note_shared(seconds_since(start), own_seconds * count / own_count);
}

}  // namespace throng
