#include "viewer/framing.h"

#include <algorithm>

namespace throng {

bool Framing::follow(const Frame& frame, FunctionRef<Box()> scenery) {
  const bool other_layout = frame.layout != layout_;
  if (other_layout) {
    // By UDP, people can come before the walls, and the view that was guessed from them is then void.
    if (!layout_ || layout_->run != frame.layout->run || (guessed_ && !frame.layout->bounds.empty()))
      scene_ = {};
    layout_ = frame.layout;
    const Box fixed = scenery();
    guessed_ = fixed.empty();
    scene_.add(fixed);
  }

  Box moving = frame.crowd_bounds();
  for (const WallShape& wall : frame.moved_walls) moving.add(wall.segment.bounds());
  // What strays into the margin is still in the picture. Beyond it the view grows by a good step.
  if (moving.empty() || (!scene_.empty() && box().contains(moving.min) && box().contains(moving.max)))
    return other_layout;
  Box all = scene_;
  all.add(moving);
  scene_.add(moving.grown(0.1 * all.longer_side()));
  return other_layout;
}

Box Framing::box() const {
  return scene_.empty() ? Box::around({}, 10) : scene_.grown(0.5 + 0.015 * scene_.longer_side());
}

Box extent_of(const Layout& layout) {
  Box extent = layout.bounds;
  for (const WallShape& wall : layout.walls) extent.add(wall.segment.bounds());
  // A goal far outside a building only tells which exit to take.
  const Box near = extent.grown(extent.empty() ? 0 : 0.2 * length(extent.size()));
  for (const TargetShape& target : layout.targets) {
    const Box box = target.area.empty() ? Box::around(target.centre, target.radius) : bounds_of(target.area);
    if (box.size() != Vec2{} && (layout.surfaces.empty() || near.overlaps(box))) extent.add(box);
  }
  return extent;
}

}  // namespace throng
