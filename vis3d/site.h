#pragma once

#include "stream/storeys.h"
#include "viewer/theme.h"
#include "vis3d/mesh.h"

namespace throng {

/// How a layout is set up in space: where its origin is, which storeys are shown and how far each is lifted.
struct Site {
  std::shared_ptr<const Layout> layout;
  Box plan;
  std::size_t top_storey = 0;  ///< Those above it are left out.
  double lift = 0;             ///< m more between each storey and the next
  bool translucent = false;
  const Theme* theme = nullptr;
  const Storeys* storeys = nullptr;

  bool operator==(const Site&) const = default;

  /// Floats would lose survey coordinates.
  Vec2 local(Vec2 point) const { return point - plan.centre(); }
  Segment local(const Segment& segment) const { return {local(segment.from), local(segment.to)}; }

  double lift_of(std::size_t storey) const { return lift * static_cast<double>(storey); }

  /// Of a surface, in local coordinates. Nothing if its storey is left out.
  std::optional<Plane> ground_of(std::uint32_t surface) const {
    const std::size_t storey = storeys->of_surface(surface);
    const Plane plane = layout->plane_of(surface);
    if (storey > top_storey) return std::nullopt;
    return Plane{plane.rise, plane.height_at(plan.centre()) + lift_of(storey)};
  }

  /// Where an agent stands, unless its storey is left out.
  std::optional<QVector3D> feet_of(const Agents& agents, std::size_t row) const {
    const std::size_t storey = storeys->count() == 1 ? 0 : storeys->of_agent(agents, row);
    if (storey > top_storey) return std::nullopt;
    // The z of a trajectory file may be that of the head, so it only tells the floor.
    const auto surface =
        agents.surface.empty() ? no_surface : static_cast<std::uint32_t>(agents.surface[row]);
    const double z = surface < layout->surfaces.size()
                         ? layout->plane_of(surface).height_at(agents.position[row])
                         : storeys->height(storey);
    return at_height(local(agents.position[row]), z + lift_of(storey));
  }
};

}  // namespace throng
