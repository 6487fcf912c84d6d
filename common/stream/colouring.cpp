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
  return group ? category_of_group(*frame.layout, mode, *group) : std::nullopt;
}

std::optional<std::uint32_t> category_of_group(const Layout& layout, std::string_view mode,
                                               std::uint32_t group) {
  const std::vector<GroupLabel>& groups = layout.groups;
  if (group >= groups.size()) return std::nullopt;
  if (mode == "spotlight") return groups[group].spotlight ? 1 : 0;
  if (mode != "router" && mode != "final-goal") return std::nullopt;
  const auto label = mode == "router" ? &GroupLabel::router : &GroupLabel::final_goal;
  return std::ranges::find(groups, groups[group].*label, label) - groups.begin();
}

}  // namespace throng
