#pragma once

#include <optional>
#include <string_view>

#include "stream/frame.h"

namespace throng {

/// A number that agents share if they are alike in this respect: "group", "spotlight" (1 if in it),
/// "knowledge", "router", "final-goal" or "next-goal". Nothing for "speed", which is a scale, or if the frame
/// does not tell.
std::optional<std::uint32_t> category_of(const Frame& frame, std::string_view mode, std::size_t row);

/// The semi-axes of a body, with a usual size for sources that tell none.
struct SemiAxes {
  double along;
  double across;
};

SemiAxes body_of(const Agents& agents, std::size_t row);

}  // namespace throng
