#include "vis3d/mesh.h"

#include <algorithm>

namespace throng {

void Mesh::add_face(const std::vector<QVector3D>& corners, const std::vector<QColor>& colours) {
  QVector3D area;
  for (std::size_t i = 2; i < corners.size(); ++i)
    area += QVector3D::crossProduct(corners[i - 1] - corners[0], corners[i] - corners[0]);
  if (area.length() < 1e-9F) return;
  const auto first = static_cast<std::uint32_t>(vertices.size());
  for (std::uint32_t i = 0; i < corners.size(); ++i) {
    const QColor& colour = colours[std::min<std::size_t>(i, colours.size() - 1)];
    vertices.push_back({corners[i],
                        area / area.length(),
                        {colour.redF(), colour.greenF(), colour.blueF(), colour.alphaF()}});
    if (i >= 2) indices.insert(indices.end(), {first, first + i - 1, first + i});
  }
}

void Mesh::add_block(Block block) {
  block.base = anticlockwise(std::move(block.base));
  const auto on = [](const Plane& plane, Vec2 point) { return at_height(point, plane.height_at(point)); };
  std::vector<QVector3D> top;
  std::vector<QVector3D> bottom;
  for_each_edge(block.base, [&](const Segment& edge) {
    top.push_back(on(block.top, edge.from));
    add_face({on(block.top, edge.to), top.back(), bottom.emplace_back(on(block.bottom, edge.from)),
              on(block.bottom, edge.to)},
             {block.side_colour, block.side_colour, block.foot_colour});
  });
  add_face(top, {block.top_colour});
  if (block.underside) add_face({bottom.rbegin(), bottom.rend()}, {block.side_colour});
}

QVector3D at_height(Vec2 point, double z) {
  return {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(z)};
}

Plane raised(const Plane& plane, double metres) {
  return {plane.rise, plane.offset + metres};
}

Polygon board_along(const Segment& segment, double thickness, double overhang) {
  const Vec2 along = segment.from == segment.to ? Vec2{1, 0} : unit(segment.span());
  const Vec2 side = thickness / 2 * left_of(along);
  const Vec2 from = segment.from - overhang * along;
  const Vec2 to = segment.to + overhang * along;
  return {from - side, to - side, to + side, from + side};
}

}  // namespace throng
