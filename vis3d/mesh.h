#pragma once

#include <QColor>
#include <QVector3D>
#include <QVector4D>
#include <vector>

#include "geometry/region.h"

namespace throng {

/// Triangles, in metres from the scene's origin with z up. Their front sides go anticlockwise.
struct Mesh {
  struct Vertex {
    QVector3D position;
    QVector3D normal;
    QVector4D colour;  ///< A figure has its joints here instead; see figure.h.
  };

  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;

  /// A flat, convex face.
  void add_face(const std::vector<QVector3D>& corners, const std::vector<QColor>& colours);

  struct Block {
    Polygon base;  ///< Convex.
    Plane bottom;
    Plane top;
    QColor top_colour;
    QColor side_colour;  ///< At the top; it fades to the next on the way down.
    QColor foot_colour;
    bool underside = false;
  };

  void add_block(Block block);
};

QVector3D at_height(Vec2 point, double z);
Plane raised(const Plane& plane, double metres);

/// The plan of a board along the segment, which juts out at each end by `overhang`.
Polygon board_along(const Segment& segment, double thickness, double overhang = 0);

}  // namespace throng
