#include "geometry/outline.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "geometry/segment_tree.h"

namespace throng {
namespace {

constexpr double exact = 2e-4;  // m; what rounding may do to a drawing

/// The segments as a plane graph.
class Drawing {
 public:
  /// Points that are nearer than `same_point` to each other or to a line are one.
  Drawing(const std::vector<Segment>& segments, double same_point) : same_point_(same_point) {
    for (const auto& [from, to] : segments) {
      join(node_at(from), node_at(to));
      if (distance(from, to) < 2 * same_point) continue;
      for (const Vec2 end : {from, to}) {
        if (distance(points_[node_at(end)], end) > exact) mended_.insert(node_at(end));
      }
    }
    split_at_junctions();
  }

  Mended mend(double widest_gap) {
    if (!mended_.empty()) split_at_junctions();  // a line that was bent may now cross another
    Mended result{edges(), mended_.size(), doubled_};
    const SegmentTree tree = tree_of(result.lines);
    std::set<std::pair<double, double>> reached;
    for (Node end = 0; end < nodes(); ++end) {
      const Vec2 here = points_[end];
      if (next_[end].size() != 1 || reached.contains({here.x, here.y})) continue;
      const std::optional<Vec2> other = nearest_to(end, tree, widest_gap);
      // What lies behind the end is the curve that it belongs to.
      if (!other || dot(unit(*other - here), unit(here - points_[*next_[end].begin()])) < -0.2) continue;
      reached.emplace(other->x, other->y);
      result.gaps_left.push_back({here, *other});
    }
    return result;
  }

  /// Joins each loose end to the nearest other loose end or, failing that, to the nearest line.
  void close_gaps(double max_gap, std::vector<Segment>& gaps) {
    std::vector<Segment> lines = edges();
    const SegmentTree tree = tree_of(lines);
    for (Node end = 0, count = nodes(); end < count; ++end) {
      if (next_[end].size() != 1) continue;
      const Vec2 here = points_[end];
      const std::optional<Vec2> best = nearest_to(end, tree, max_gap);
      if (!best) continue;
      join(end, node_at(*best));
      gaps.push_back({here, *best});
    }
    split_at_junctions();
  }

  /// Takes away all that hangs loose.
  void prune(Outlines& result) {
    std::vector<Node> ends;
    for (Node node = 0; node < nodes(); ++node) {
      if (next_[node].size() != 1) continue;
      ends.push_back(node);
      result.loose_ends.push_back(points_[node]);
    }
    while (!ends.empty()) {
      const Node end = ends.back();
      ends.pop_back();
      if (next_[end].size() != 1) continue;
      const Node other = *next_[end].begin();
      result.rest.push_back({points_[end], points_[other]});
      cut(end, other);
      ends.push_back(other);
    }
  }

  void trace(Outlines& result) {
    std::vector<Node> from_the_left(nodes());
    for (Node node = 0; node < nodes(); ++node) from_the_left[node] = node;
    std::ranges::sort(from_the_left, {},
                      [this](Node node) { return std::pair(points_[node].x, points_[node].y); });
    for (const Node start : from_the_left) {
      if (next_[start].empty()) continue;
      const std::vector<Node> ring = walk_round(start);
      Polygon& polygon = result.rings.emplace_back();
      for (std::size_t i = 0; i < ring.size(); ++i) {
        polygon.push_back(points_[ring[i]]);
        cut(ring[i], ring[(i + 1) % ring.size()]);
      }
      take_all_connected(ring, result.rest);
    }
    std::ranges::stable_sort(result.rings, std::greater(), signed_area);
  }

 private:
  using Node = std::uint32_t;

  std::optional<Vec2> nearest_to(Node end, const SegmentTree& tree, double max_gap) {
    const Vec2 here = points_[end];
    std::optional<std::pair<double, Vec2>> best;
    const auto consider = [&](Vec2 point, double handicap) {
      const double gap = distance(here, point);
      if (gap <= max_gap + 1e-9 && (!best || gap + handicap < best->first)) best = {gap + handicap, point};
    };
    const Vec2 before = points_[*next_[end].begin()];
    tree.for_each_in(Box::around(here, max_gap + 1e-9), [&](const SegmentTree::Item& item) {
      const Segment& line = item.segment;
      if (line.from == here || line.to == here) return;
      for (const Vec2 point : {line.from, line.to}) {
        const bool nearer = !best || distance(here, point) < best->first;  // spares most look-ups
        if (nearer && point != before && next_[node_at(point)].size() == 1) consider(point, 0);
      }
      // A short stub is always near the line that it hangs from.
      if (line.from != before && line.to != before) consider(closest_point(line, here), max_gap);
    });
    return best ? std::optional(best->second) : std::nullopt;
  }

  Node nodes() const { return static_cast<Node>(points_.size()); }

  Node node_at(Vec2 point) {
    const std::pair cell(std::llround(point.x / same_point_), std::llround(point.y / same_point_));
    for (const int dx : {0, -1, 1}) {
      for (const int dy : {0, -1, 1}) {
        const auto found = cells_.find({cell.first + dx, cell.second + dy});
        const bool same = found != cells_.end() &&
                          ((dx == 0 && dy == 0) || distance(points_[found->second], point) <= same_point_);
        if (same) return found->second;
      }
    }
    points_.push_back(point);
    next_.emplace_back();
    return cells_[cell] = nodes() - 1;
  }

  void join(Node a, Node b) {
    if (a == b) return;
    doubled_ += next_[a].insert(b).second ? 0 : 1;
    next_[b].insert(a);
  }

  void cut(Node a, Node b) {
    next_[a].erase(b);
    next_[b].erase(a);
  }

  std::vector<Segment> edges() const {
    std::vector<Segment> all;
    for (Node a = 0; a < nodes(); ++a) {
      for (const Node b : next_[a]) {
        if (a < b) all.push_back({points_[a], points_[b]});
      }
    }
    return all;
  }

  // Where a line ends on another, crosses it or runs along it, both get a node there.
  void split_at_junctions() {
    const std::vector<Segment> lines = edges();
    const SegmentTree tree = tree_of(lines);
    for (auto& neighbours : next_) neighbours.clear();
    for (const Segment& line : lines) {
      std::map<double, Node> stops;
      const auto stop_at = [&](Vec2 point) {
        const Node node = node_at(point);
        stops[dot(points_[node] - line.from, line.span())] = node;
      };
      tree.for_each_in(line.bounds().grown(same_point_), [&](const SegmentTree::Item& item) {
        const Segment& other = item.segment;
        for (const Vec2 end : {other.from, other.to}) {
          const double gap = distance(line, end);
          if (gap <= same_point_) stop_at(end);
          if (gap <= same_point_ && gap > exact) mended_.insert(node_at(end));
        }
        const double nearest_end = std::min({distance(line, other.from), distance(line, other.to),
                                             distance(other, line.from), distance(other, line.to)});
        const auto share = intersection(line, other);
        if (share && nearest_end > same_point_) stop_at(lerp(line.from, line.to, *share));
      });
      for (auto stop = stops.begin(); std::next(stop) != stops.end(); ++stop)
        join(stop->second, std::next(stop)->second);
    }
  }

  // From the leftmost node, always turning as far right as possible keeps the outside on the right.
  std::vector<Node> walk_round(Node start) const {
    const auto turn = [this](Node at, Vec2 back) {
      return *std::ranges::min_element(next_[at], {}, [&](Node next) {
        const Vec2 way = points_[next] - points_[at];
        const double angle = std::atan2(cross(back, way), dot(back, way));
        return angle > 0 ? angle : angle + 2 * std::numbers::pi;
      });
    };
    const Node second = turn(start, {-1, 0});
    std::vector<Node> ring;
    Node from = start;
    Node to = second;
    do {
      ring.push_back(from);
      from = std::exchange(to, turn(to, points_[from] - points_[to]));
    } while ((from != start || to != second) && ring.size() <= 4 * points_.size());
    return ring;
  }

  void take_all_connected(std::vector<Node> open, std::vector<Segment>& taken) {
    while (!open.empty()) {
      const Node node = open.back();
      open.pop_back();
      while (!next_[node].empty()) {
        open.push_back(*next_[node].begin());
        taken.push_back({points_[node], points_[open.back()]});
        cut(node, open.back());
      }
    }
  }

  double same_point_;
  std::set<Node> mended_;
  std::size_t doubled_ = 0;
  std::vector<Vec2> points_;
  std::vector<std::set<Node>> next_;
  std::map<std::pair<long long, long long>, Node> cells_;
};

}  // namespace

Outlines trace_outlines(const std::vector<Segment>& segments, double max_gap) {
  Outlines result;
  Drawing drawing(segments, 1e-3);
  drawing.close_gaps(max_gap, result.gaps);
  drawing.prune(result);
  drawing.trace(result);
  return result;
}

Mended mend_lines(const std::vector<Segment>& segments, double tolerance, double widest_gap) {
  return Drawing(segments, tolerance).mend(widest_gap);
}

std::vector<Segment> straightened(const std::vector<Segment>& lines, const std::vector<Segment>& others) {
  std::map<std::pair<double, double>, std::vector<std::size_t>> meeting;
  for (std::size_t i = 0; i < lines.size() + others.size(); ++i) {
    const auto [from, to] = i < lines.size() ? lines[i] : others[i - lines.size()];
    for (const Vec2 end : {from, to}) meeting[{end.x, end.y}].push_back(i);
  }
  std::vector<bool> used(lines.size());
  const auto extend = [&](Vec2 fixed, Vec2& end) {
    while (true) {
      const std::vector<std::size_t>& here = meeting[{end.x, end.y}];
      if (here.size() != 2 || here[1] >= lines.size() || used[here[0]] == used[here[1]]) return;
      const std::size_t next = used[here[0]] ? here[1] : here[0];
      const Vec2 beyond = lines[next].from == end ? lines[next].to : lines[next].from;
      if (distance(Segment{fixed, beyond}, end) > exact) return;
      used[next] = true;
      end = beyond;
    }
  };
  std::vector<Segment> joined;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (used[i]) continue;
    used[i] = true;
    Segment& line = joined.emplace_back(lines[i]);
    extend(line.from, line.to);
    extend(line.to, line.from);
  }
  return joined;
}

Polygon straightened(const Polygon& polygon) {
  Polygon corners;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec2 before = corners.empty() ? polygon.back() : corners.back();
    const Vec2 after =
        i + 1 < polygon.size() || corners.empty() ? polygon[(i + 1) % polygon.size()] : corners.front();
    if (distance(Segment{before, after}, polygon[i]) > exact) corners.push_back(polygon[i]);
  }
  return corners.size() < 3 ? polygon : corners;
}

Range shared_stretch(const Segment& edge, const Segment& line, double tolerance) {
  constexpr Range none{1, 0};
  const Vec2 span = edge.span();
  if (span == Vec2{} || std::abs(cross(unit(span), unit(line.span()))) > 0.2) return none;
  const auto share_of = [&](Vec2 point) {
    return std::clamp(dot(point - edge.from, span) / length_squared(span), 0.0, 1.0);
  };
  const auto [first, last] = std::minmax({share_of(line.from), share_of(line.to)});
  const auto near = [&](double share) {
    return distance(line, lerp(edge.from, edge.to, share)) <= tolerance;
  };
  return (last - first) * length(span) > 1e-6 && near(first) && near(last) ? Range{first, last} : none;
}

}  // namespace throng
