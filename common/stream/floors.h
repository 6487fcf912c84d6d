#pragma once

#include <optional>
#include <vector>

#include "geometry/walkable_area.h"
#include "stream/storeys.h"

namespace throng {

/// The walkable area of each storey of a run. Without surfaces it is a rectangle round the scene, parted by
/// the walls. Walls that move, and doors, part nothing.
class Floors {
 public:
  explicit Floors(const Frame& frame);

  const Layout& layout() const { return *layout_; }
  const Storeys& storeys() const { return storeys_; }

  /// It is made when first asked for.
  const WalkableArea& area(std::size_t storey);

 private:
  std::shared_ptr<const Layout> layout_;
  std::vector<WallShape> moving_;
  Storeys storeys_;
  std::vector<std::optional<WalkableArea>> areas_;
};

}  // namespace throng
