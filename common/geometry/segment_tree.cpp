#include "geometry/segment_tree.h"

#include <algorithm>

namespace throng {
namespace {

constexpr std::uint32_t leaf_size = 4;

}  // namespace

void SegmentTree::assign(std::span<const Item> items) {
  items_.assign(items.begin(), items.end());
  nodes_.resize(1);
  build(0, 0, static_cast<std::uint32_t>(items_.size()));
}

void SegmentTree::build(std::uint32_t node, std::uint32_t first, std::uint32_t count) {
  const std::span<Item> items(items_.data() + first, count);
  Box bounds;
  Box centres;
  for (const Item& item : items) {
    bounds.add(item.segment.bounds());
    centres.add(item.segment.middle());
  }
  if (count <= leaf_size) {
    nodes_[node] = {bounds, first, count};
    return;
  }

  const auto axis = centres.size().x >= centres.size().y ? &Vec2::x : &Vec2::y;
  const std::uint32_t half = count / 2;
  std::ranges::nth_element(items, items.begin() + half, {}, [axis](const Item& item) {
    return std::pair((item.segment.from + item.segment.to).*axis, item.id);
  });
  const auto left = static_cast<std::uint32_t>(nodes_.size());
  nodes_.resize(left + 2);
  nodes_[node] = {bounds, left, 0};
  build(left, first, half);
  build(left + 1, first + half, count - half);
}

void SegmentTree::descend(std::uint32_t index, Vec2 point, Nearest& best) const {
  const Node& node = nodes_[index];
  if (node.count > 0) {
    for (const Item& item : items_of(node)) {
      const Vec2 closest = closest_point(item.segment, point);
      const double squared = length_squared(closest - point);
      if (squared < best.distance_squared || (squared == best.distance_squared && item.id < best.id)) {
        best = {squared, closest, item.id};
      }
    }
    return;
  }
  std::pair near(nodes_[node.first].bounds.distance_squared(point), node.first);
  std::pair far(nodes_[node.first + 1].bounds.distance_squared(point), node.first + 1);
  if (far < near) std::swap(near, far);
  if (near.first <= best.distance_squared) descend(near.second, point, best);
  if (far.first <= best.distance_squared) descend(far.second, point, best);
}

void SegmentTree::descend(std::uint32_t index, const Box& box, FunctionRef<void(const Item&)> visit) const {
  const Node& node = nodes_[index];
  if (!node.bounds.overlaps(box)) return;
  if (node.count == 0) {
    descend(node.first, box, visit);
    descend(node.first + 1, box, visit);
    return;
  }
  for (const Item& item : items_of(node)) {
    if (item.segment.bounds().overlaps(box)) visit(item);
  }
}

bool SegmentTree::descend(std::uint32_t index, const Segment& path, const Box& box, double margin,
                          FunctionRef<bool(const Item&)> counts) const {
  const Node& node = nodes_[index];
  if (!node.bounds.overlaps(box)) return false;
  // A long diagonal path has a large box, most of which it passes by.
  const Vec2 span = path.span();
  const Vec2 half = 0.5 * node.bounds.size() + Vec2{margin + 1e-6, margin + 1e-6};
  if (std::abs(cross(span, node.bounds.centre() - path.from)) >
      std::abs(span.x) * half.y + std::abs(span.y) * half.x)
    return false;
  if (node.count == 0)
    return descend(node.first, path, box, margin, counts) ||
           descend(node.first + 1, path, box, margin, counts);
  return std::ranges::any_of(items_of(node), [&](const Item& item) {
    if (!item.segment.bounds().overlaps(box)) return false;
    return (margin > 0 ? distance(path, item.segment) < margin
                       : intersection(path, item.segment).has_value()) &&
           counts(item);
  });
}

std::optional<double> SegmentTree::first_hit(const Segment& path) const {
  std::optional<double> first;
  for_each_in(path.bounds(), [&](const Item& item) {
    if (const auto share = intersection(path, item.segment)) first = std::min(*share, first.value_or(1));
  });
  return first;
}

SegmentTree tree_of(const std::vector<Segment>& segments) {
  std::vector<SegmentTree::Item> items(segments.size());
  for (std::uint32_t id = 0; id < items.size(); ++id) items[id] = {segments[id], id};
  SegmentTree tree;
  tree.assign(items);
  return tree;
}

}  // namespace throng
