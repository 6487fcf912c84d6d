#pragma once

#include "stream/frame.h"

namespace throng {

/// The part of the plan that a view of the whole scene shows. Within a run it only grows, and seldom, so that
/// a recording does not breathe.
class Framing {
 public:
  /// `scenery` is that of the frame's layout. True if the layout is another than before.
  bool follow(const Frame& frame, FunctionRef<Box()> scenery);

  /// With a margin.
  Box box() const;

 private:
  std::shared_ptr<const Layout> layout_;
  bool guessed_ = false;
  Box scene_;
};

/// What a view of all of a layout has to show.
Box extent_of(const Layout& layout);

}  // namespace throng
