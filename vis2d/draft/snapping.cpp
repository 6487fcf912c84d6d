#include "draft/snapping.h"

namespace throng::draft {
namespace {

/// The line through the last point, along an axis or square to the last piece, that passes nearest to the
/// pointer.
std::optional<Segment> square_line(Vec2 pointer, double reach, std::span<const Vec2> before) {
  if (before.empty()) return std::nullopt;
  const Vec2 from = before.back();
  std::vector<Vec2> ways = {{1, 0}, {0, 1}};
  if (const Vec2 last = before.size() > 1 ? unit(from - before[before.size() - 2]) : Vec2{}; last != Vec2{})
    ways.insert(ways.end(), {last, left_of(last)});
  const auto miss = [&](Vec2 way) { return std::abs(cross(way, pointer - from)); };
  const Vec2 way = std::ranges::min(ways, {}, miss);
  const double far = distance(from, pointer) + 2 * reach;
  return miss(way) <= reach ? std::optional(Segment{from - far * way, from + far * way}) : std::nullopt;
}

/// Where that line meets an edge, if it is near the pointer and not where the line starts from.
std::optional<Vec2> onto_edge(const Segment& edge, const std::optional<Segment>& square, Vec2 pointer,
                              double reach) {
  const std::optional<double> share = square ? intersection(edge, *square) : std::nullopt;
  if (!share) return std::nullopt;
  const Vec2 crossing = lerp(edge.from, edge.to, *share);
  return distance(crossing, pointer) <= 2 * reach && distance(crossing, square->middle()) > 1e-6
             ? std::optional(crossing)
             : std::nullopt;
}

}  // namespace

Vec2 Snapping::on_grid(Vec2 point) const {
  const double step = grid > 0 ? grid : 1e-3;
  return step * Vec2{std::round(point.x / step), std::round(point.y / step)};
}

Snap Snapping::snap(const Level& level, Vec2 pointer, double reach, std::span<const Vec2> before,
                    const Selection& held) const {
  std::optional<Vec2> end;
  std::optional<Segment> edge;
  const auto offer = [&](Vec2 point) {
    if (distance(point, pointer) <= (end ? distance(*end, pointer) : reach)) end = point;
  };
  if (before.size() > 2) offer(before.front());
  level.edges().for_each_in(ends ? Box::around(pointer, reach) : Box{}, [&](const SegmentTree::Item& item) {
    if (item.id != Level::of_below) {
      const Shape& shape = level.draft().shapes()[item.id];
      if (shape.form == Shape::Form::Disc || shape.form == Shape::Form::Spot || held.contains(shape.id()))
        return;
    }
    offer(item.segment.from);
    offer(item.segment.to);
    if (distance(item.segment, pointer) <= (edge ? distance(*edge, pointer) : reach)) edge = item.segment;
  });
  if (end) return {*end, Snap::To::End};

  const std::optional<Segment> square = right_angles ? square_line(pointer, reach, before) : std::nullopt;
  if (edge) {
    return {onto_edge(*edge, square, pointer, reach).value_or(closest_point(*edge, on_grid(pointer))),
            Snap::To::Edge};
  }
  if (!square) return {on_grid(pointer), grid > 0 ? Snap::To::Grid : Snap::To::Nothing};
  const Vec2 way = unit(square->span());
  const bool upright = way.x == 0 || way.y == 0;
  const double along = upright ? dot(on_grid(pointer) - before.back(), way)
                               : on_grid({dot(pointer - before.back(), way), 0}).x;
  return {before.back() + along * way, Snap::To::RightAngle};
}

}  // namespace throng::draft
