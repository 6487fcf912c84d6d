#pragma once

#include "viewer/storeys.h"

namespace throng {

/// Lays a building's storeys out side by side, as on an architect's sheet. The lowest stays where it is.
class Sheet {
 public:
  Sheet() = default;
  explicit Sheet(const Layout& layout);

  const Storeys& storeys() const { return storeys_; }

  /// From where a thing of that storey is to where it is drawn.
  Vec2 shift(std::size_t storey) const;

  /// Of one storey, before it is shifted.
  const Box& plan() const { return plan_; }

  /// Of all storeys, with room for their titles.
  Box bounds() const;

 private:
  Storeys storeys_;
  Box plan_;
  double gap_ = 0;  // m
  std::size_t columns_ = 1;
};

}  // namespace throng
