#include "stream/colouring.h"

#include <algorithm>

namespace throng {

std::optional<std::uint32_t> category_of(const Frame& frame, std::string_view mode, std::size_t row) {
  const Agents& agents = *frame.agents;
  const auto from = [row](const std::vector<std::int32_t>& column) {
    return column.empty() ? std::nullopt : std::optional(static_cast<std::uint32_t>(column[row]));
  };
  if (mode == "knowledge") return from(agents.knowledge);
  if (mode == "next-goal") return from(agents.next_goal);
  const std::optional<std::uint32_t> group = from(agents.group);
  if (mode == "group") return group;

  const std::vector<GroupLabel>& groups = frame.layout->groups;
  if (!group || *group >= groups.size()) return std::nullopt;
  if (mode == "spotlight") return groups[*group].spotlight ? 1 : 0;
  if (mode != "router" && mode != "final-goal") return std::nullopt;
  const auto label = mode == "router" ? &GroupLabel::router : &GroupLabel::final_goal;
  return std::ranges::find(groups, groups[*group].*label, label) - groups.begin();
}

SemiAxes body_of(const Agents& agents, std::size_t row) {
  constexpr double usual_radius = 0.2;  // m
  const double along = agents.radius.empty() ? usual_radius : agents.radius[row];
  return {along, agents.half_width.empty() ? along : agents.half_width[row]};
}

}  // namespace throng
