#pragma once

#include <optional>
#include <string_view>

#include "stream/frame.h"

namespace throng {

/// A number that agents share if they are alike in this respect: "group", "spotlight" (1 if in it),
/// "knowledge", "router", "final-goal" or "next-goal". Nothing for "speed", which is a scale, or if the frame
/// does not tell.
std::optional<std::uint32_t> category_of(const Frame& frame, std::string_view mode, std::size_t row);

/// The same for the modes in which it follows from the group's label: the group that first has that label,
/// or 1 for the spotlight.
std::optional<std::uint32_t> category_of_group(const Layout& layout, std::string_view mode,
                                               std::uint32_t group);

/// The semi-axes of a body, with a usual size for sources that tell none.
struct SemiAxes {
  double along;
  double across;
};

inline SemiAxes body_of(const Agents& agents, std::size_t row) {
  constexpr double usual_radius = 0.2;  // m
  const double along = agents.radius.empty() ? usual_radius : agents.radius[row];
  return {along, agents.half_width.empty() ? along : agents.half_width[row]};
}

}  // namespace throng
