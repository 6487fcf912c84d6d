#pragma once

#include "stream/storeys.h"

namespace throng {

/// Lays a building's storeys out side by side, as on an architect's sheet. The lowest stays where it is.
class Sheet {
 public:
  Sheet() = default;
  /// With `only`, the other storeys are left out. One that is too high stands for the top one.
  Sheet(const Layout& layout, std::optional<std::size_t> only);

  const Storeys& storeys() const { return storeys_; }

  /// From where a thing of that storey is to where it is drawn. Nothing if the storey is left out.
  std::optional<Vec2> shift(std::size_t storey) const;
  std::optional<Vec2> shift_of(std::uint32_t surface) const { return shift(storeys_.of_surface(surface)); }

  std::optional<Vec2> place_of(const Agents& agents, std::size_t row) const {
    if (storeys_.count() == 1) return agents.position[row];
    const std::optional<Vec2> moved = shift(storeys_.of_agent(agents, row));
    return moved ? std::optional(agents.position[row] + *moved) : std::nullopt;
  }

  /// Of one storey, before it is shifted.
  const Box& plan() const { return plan_; }

  /// Of all storeys, with room for their titles.
  Box bounds() const;

 private:
  Storeys storeys_;
  std::optional<std::size_t> only_;
  Box plan_;
  double gap_ = 0;  // m
  std::size_t columns_ = 1;
};

}  // namespace throng
