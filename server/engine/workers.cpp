#include "engine/workers.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace throng {
namespace {

constexpr Slot least_to_share = 2000;  // below this, waking a thread costs more than it gains
constexpr Slot grain = 256;

}  // namespace

struct Workers::Arena : tbb::task_arena {
  using tbb::task_arena::task_arena;
};

Workers::Workers(int threads) {
  const int cores = tbb::info::default_concurrency();
  threads = threads == 0 ? cores : std::min(threads, cores);
  if (threads > 1) arena_ = std::make_unique<Arena>(threads);
}

Workers::~Workers() = default;

void Workers::for_ranges(Slot count, FunctionRef<void(Slot, Slot)> work, Slot agents) {
  if (!arena_ || count * agents < least_to_share) return work(0, count);
  arena_->execute([&] {
    tbb::parallel_for(tbb::blocked_range<Slot>(0, count, std::max<Slot>(1, grain / agents)),
                      [&](const auto& range) { work(range.begin(), range.end()); });
  });
}

}  // namespace throng
