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

/// Someone whom at least one agent of a block sees. `squared` is infinite in the lanes that do not.
struct Neighbour {
  Stored dx, dy, squared;  // m, m2
  Slot slot;
};

class Surroundings {
 public:
  /// If not `shielded`, the walls of a block's own surface hide nobody.
  Surroundings(const Step& step, const PackedPositions& positions, double range, bool shielded)
      : step_(step), positions_(positions), search_(step.grid, range), range_(range), shielded_(shielded) {}

  /// Calls `visit(slot, dx, dy, squared)` for each candidate, in steps of the fixed point, with an infinite
  /// `squared` in the lanes that cannot see it. Blocks must come in rising order. Those further up or down
  /// than `height` may be left out.
  template <class Visit>
  HWY_INLINE void scan(Span block, double height, const Visit& visit) {
    const Ints x = hn::LoadU(i32, &positions_.x[block.begin]);
    const Ints y = hn::LoadU(i32, &positions_.y[block.begin]);
    const Lists& lists = survey(block);
    if (lists.walls.empty()) {
      for (const Span span : search_.around(block, height)) {
        for (Slot j = span.begin; j < span.end; ++j) {
          const Floats dx = offset(positions_.x[j], x);
          const Floats dy = offset(positions_.y[j], y);
          visit(j, dx, dy, dot(dx, dy, dx, dy));
        }
      }
    } else {
      for (const Span span : search_.around(block, height)) scan_hidden(block, span, {}, lists, visit);
    }
    for (const auto& [span, portal] : lists.beyond) scan_hidden(block, span, portal, lists, visit);
  }

  /// Everybody in sight and range of the block but each lane's own agent. Valid until this thread's next
  /// call.
  HWY_INLINE std::span<Neighbour> gather(Span block) {
    thread_local std::vector<Neighbour> storage(256);
    std::vector<Neighbour>& found = storage;
    std::size_t count = 0;
    const Floats range_squared = reach_squared(block);
    scan(block, infinity, [&](Slot other, Floats dx, Floats dy, Floats squared) HWY_ATTR {
      const Mask seen = hn::And(squared <= range_squared, squared > all(0));
      Neighbour& next = found[count];
      next.dx.store(dx * all(1 / steps_per_metre));
      next.dy.store(dy * all(1 / steps_per_metre));
      next.squared.store(
          hn::IfThenElse(seen, squared * all(1 / (steps_per_metre * steps_per_metre)), all(infinity)));
      next.slot = other;
      count += hn::AllFalse(f32, seen) ? 0 : 1;
      if (count == found.size()) found.resize(2 * count);
    });
    return {found.data(), count};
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
  };

  /// Finds the walls that may hide someone, and who stands behind the doors. Valid until this thread's next
  /// call.
  HWY_NOINLINE const Lists& survey(Span block) const {
    thread_local Lists storage;
    Lists& lists = storage;
    lists.walls.clear();
    lists.beyond.clear();
    const Crowd& crowd = step_.crowd;
    const std::uint32_t surface = crowd.person[block.begin].surface;
    const WallIndex& walls = step_.walls.on(surface);
    const bool walls_hide = shielded_ && !walls.open_plan();
    if (!walls_hide && walls.doors().empty()) return lists;

    Box box;
    for (Slot slot = block.begin; slot < block.end; ++slot) {
      if (crowd.person[slot].clearance < range_ || walls.has_movable()) box.add(crowd.previous[slot]);
    }
    if (box.empty()) return lists;
    box = box.grown(range_ + 1e-3);
    step_.sight.for_each_portal(surface, box, [&](const Sight::Portal& portal) {
      step_.grid.for_each_in(portal.surface, box,
                             [&](Span span) { lists.beyond.emplace_back(span, portal); });
    });
    if (!walls_hide) return lists;
    walls.for_each_in(box, [&](const WallIndex::Item& wall) HWY_ATTR {
      lists.walls.emplace_back().set(wall.segment, hn::LoadU(i32, &positions_.x[block.begin]),
                                     hn::LoadU(i32, &positions_.y[block.begin]));
    });
    return lists;
  }

  template <class Visit>
  HWY_INLINE void scan_hidden(Span block, Span candidates, const Sight::Portal& portal, const Lists& lists,
                              const Visit& visit) const {
    const Ints x = hn::LoadU(i32, &positions_.x[block.begin]);
    const Ints y = hn::LoadU(i32, &positions_.y[block.begin]);
    Edge first{};
    Edge second{};
    if (portal.first) first.set(*portal.first, x, y);
    if (portal.second) second.set(*portal.second, x, y);
    for (Slot j = candidates.begin; j < candidates.end; ++j) {
      const Floats dx = offset(positions_.x[j], x);
      const Floats dy = offset(positions_.y[j], y);
      const Floats squared = dot(dx, dy, dx, dy);
      Mask seen = squared <= reach_squared(block);
      if (portal.first) seen = hn::And(seen, first.meets(dx, dy));
      if (portal.second) seen = hn::And(seen, second.meets(dx, dy));
      if (hn::AllFalse(f32, seen)) continue;
      for (const Edge& wall : lists.walls) seen = hn::AndNot(wall.meets(dx, dy), seen);
      visit(j, dx, dy, hn::IfThenElse(seen, squared, all(infinity)));
    }
  }

  const Step& step_;
  const PackedPositions& positions_;
  NeighbourSearch search_;
  double range_;
  bool shielded_;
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
