// The neighbour search of the tuned kernels: Sight's rules, for a block of agents at once.
//
// The lanes hold agents that are neighbours in one row of the grid, and each candidate is broadcast to them
// in a fixed order. A kernel adds an exact zero for one that is out of a lane's range or sight, so an agent's
// sums do not depend on who shares its block: not on the number of lanes, nor on how threads share the work.

// Highway's guard for a header that is included once for each target.
#if defined(THRONG_MODELS_SURROUNDINGS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef THRONG_MODELS_SURROUNDINGS_INL_H
#undef THRONG_MODELS_SURROUNDINGS_INL_H
#else
#define THRONG_MODELS_SURROUNDINGS_INL_H
#endif

#include "models/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace throng::lanes::HWY_NAMESPACE {

/// A wall or door as each lane sees it, from its own position.
struct Edge {
  Stored ax, ay, bx, by;

  HWY_INLINE void set(const Segment& segment, Ints x, Ints y) {
    ax.store(offset(to_fixed_point(segment.from.x), x));
    ay.store(offset(to_fixed_point(segment.from.y), y));
    bx.store(offset(to_fixed_point(segment.to.x), x));
    by.store(offset(to_fixed_point(segment.to.y), y));
  }

  /// Whether the line to the offset meets it.
  HWY_INLINE Mask meets(Floats dx, Floats dy) const {
    const Floats a = cross(dx, dy, ax.load(), ay.load());
    const Floats b = cross(dx, dy, bx.load(), by.load());
    const Floats own_side = cross(ax.load(), ay.load(), bx.load(), by.load());
    return hn::And(a * b <= all(0), hn::And(own_side * (own_side + a - b) <= all(0), a != b));
  }
};

/// Someone whom at least one agent of a block sees. `distance` is infinite in the lanes that do not.
struct Neighbour {
  Stored dx, dy, distance;  // m
  Stored first, second;     // for a kernel to pass from one of its loops to the next
  Slot slot;
};

class Surroundings {
 public:
  /// If not `shielded`, the walls of a block's own surface hide nobody.
  Surroundings(const Step& step, const PackedPositions& positions, double range, bool shielded)
      : step_(step),
        x_(positions.x.data()),
        y_(positions.y.data()),
        search_(step.grid, range),
        range_(range),
        shielded_(shielded),
        lists_(lists_of_thread()) {}

  /// Calls `visit(slot, dx, dy, squared)` for each candidate, in steps of the fixed point, with an infinite
  /// `squared` in the lanes that cannot see it. Blocks must come in rising order. Those further up or down
  /// than `height` may be left out.
  template <class Visit>
  HWY_INLINE void scan(Span block, double height, const Visit& visit) {
    survey(block);
    scan(block, search_.around(block, height), visit);
  }

  /// Everybody in sight and range of the block but each lane's own agent. Valid until this thread's next
  /// call.
  HWY_INLINE std::span<Neighbour> gather(Span block) {
    survey(block);
    const std::span<const Span> rows = search_.around(block);
    std::size_t candidates = 0;
    for (const Span row : rows) candidates += row.size();
    for (const auto& [span, portal] : lists_.beyond) candidates += span.size();
    if (lists_.found.size() < candidates) lists_.found.resize(2 * candidates);

    Neighbour* const first = lists_.found.data();
    Neighbour* next = first;
    const Floats range_squared = reach_squared(block);
    scan(block, rows, [&](Slot other, Floats dx, Floats dy, Floats squared) HWY_ATTR {
      const Mask seen = hn::And(squared <= range_squared, squared > all(0));
      next->dx.store(dx * all(1 / steps_per_metre));
      next->dy.store(dy * all(1 / steps_per_metre));
      next->distance.store(hn::IfThenElse(seen, hn::Sqrt(squared) * all(1 / steps_per_metre), all(infinity)));
      next->slot = other;
      next += hn::AllFalse(f32, seen) ? 0 : 1;
    });
    return {first, next};
  }

  /// In steps of the fixed point, and negative in the lanes that the block leaves empty.
  HWY_INLINE Floats reach_squared(Span block) const {
    return hn::IfThenElse(hn::FirstN(f32, block.size()),
                          all(range_ * steps_per_metre * range_ * steps_per_metre), all(-1));
  }

 private:
  struct Lists {
    std::vector<Edge> walls;
    std::vector<std::pair<Span, Sight::Portal>> beyond;
    std::vector<Neighbour> found = std::vector<Neighbour>(256);
  };

  // Not inlined, or the compiler would look the thread's storage up again in the inner loops.
  static HWY_NOINLINE Lists& lists_of_thread() {
    thread_local Lists lists;
    return lists;
  }

  /// Finds the walls that may hide someone, and who stands behind the doors.
  HWY_INLINE void survey(Span block) {
    lists_.walls.clear();
    lists_.beyond.clear();
    const Crowd& crowd = step_.crowd;
    const WallIndex& walls = step_.walls.on(crowd.person[block.begin].surface);
    if ((!shielded_ || walls.open_plan()) && walls.doors().empty()) return;
    Box box;
    for (Slot slot = block.begin; slot < block.end; ++slot) {
      if (crowd.person[slot].clearance < range_ || walls.has_movable()) box.add(crowd.previous[slot]);
    }
    if (!box.empty()) survey(block, box.grown(range_ + 1e-3));
  }

  HWY_NOINLINE void survey(Span block, const Box& box) {
    const std::uint32_t surface = step_.crowd.person[block.begin].surface;
    step_.sight.for_each_portal(surface, box, [&](const Sight::Portal& portal) {
      step_.grid.for_each_in(portal.surface, box,
                             [&](Span span) { lists_.beyond.emplace_back(span, portal); });
    });
    const WallIndex& walls = step_.walls.on(surface);
    if (!shielded_ || walls.open_plan()) return;
    walls.for_each_in(box, [&](const WallIndex::Item& wall) HWY_ATTR {
      lists_.walls.emplace_back().set(wall.segment, hn::LoadU(i32, x_ + block.begin),
                                      hn::LoadU(i32, y_ + block.begin));
    });
  }

  // A vector store may change anything, as far as the compiler knows. So what inner loops read is local.
  template <class Visit>
  HWY_INLINE void scan(Span block, std::span<const Span> rows, const Visit& visit) const {
    const std::int32_t* const xs = x_;
    const std::int32_t* const ys = y_;
    const Ints x = hn::LoadU(i32, xs + block.begin);
    const Ints y = hn::LoadU(i32, ys + block.begin);
    if (lists_.walls.empty()) {
      for (const Span span : rows) {
        for (std::size_t j = span.begin; j < span.end; ++j) {
          const Floats dx = offset(xs[j], x);
          const Floats dy = offset(ys[j], y);
          visit(static_cast<Slot>(j), dx, dy, dot(dx, dy, dx, dy));
        }
      }
    } else {
      for (const Span span : rows) scan_hidden(block, span, {}, visit);
    }
    for (const auto& [span, portal] : lists_.beyond) scan_hidden(block, span, portal, visit);
  }

  template <class Visit>
  HWY_INLINE void scan_hidden(Span block, Span candidates, const Sight::Portal& portal,
                              const Visit& visit) const {
    const Ints x = hn::LoadU(i32, x_ + block.begin);
    const Ints y = hn::LoadU(i32, y_ + block.begin);
    const Floats range_squared = reach_squared(block);
    Edge first{};
    Edge second{};
    if (portal.first) first.set(*portal.first, x, y);
    if (portal.second) second.set(*portal.second, x, y);
    for (Slot j = candidates.begin; j < candidates.end; ++j) {
      const Floats dx = offset(x_[j], x);
      const Floats dy = offset(y_[j], y);
      const Floats squared = dot(dx, dy, dx, dy);
      Mask seen = squared <= range_squared;
      if (portal.first) seen = hn::And(seen, first.meets(dx, dy));
      if (portal.second) seen = hn::And(seen, second.meets(dx, dy));
      if (hn::AllFalse(f32, seen)) continue;
      for (const Edge& wall : lists_.walls) seen = hn::AndNot(wall.meets(dx, dy), seen);
      visit(j, dx, dy, hn::IfThenElse(seen, squared, all(infinity)));
    }
  }

  const Step& step_;
  const std::int32_t* x_;
  const std::int32_t* y_;
  NeighbourSearch search_;
  double range_;
  bool shielded_;
  Lists& lists_;
};

/// Calls `work(block)` for each block of the slots, in rising order.
template <class Work>
HWY_INLINE void for_each_block(const Grid& grid, Slot begin, Slot end, const Work& work) {
  while (begin < end) {
    const Span block = grid.block_at(begin, std::min(end, begin + static_cast<Slot>(hn::Lanes(f32))));
    work(block);
    begin = block.end;
  }
}

}  // namespace throng::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
