#include "study/objective.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace throng::study {

Objective::Objective(const Definition& definition)
    : expression_(definition.objective),
      keys_(definition.keys()),
      count_unfinished_(definition.count_unfinished) {}

bool Objective::counts(const Outcome& outcome) const {
  return outcome.status == status::ok || (count_unfinished_ && outcome.status != status::failed);
}

Score Objective::score(const Design& design, const Outcome& outcome) {
  if (!counts(outcome)) return std::nullopt;
  const auto look_up = [&](const std::string& name) -> std::optional<double> {
    for (const Outcome::Numbers* numbers : {&outcome.parameters, &outcome.metrics}) {
      const auto found = std::ranges::find(*numbers, name, &Outcome::Numbers::value_type::first);
      if (found != numbers->end()) return found->second;
    }
    const auto key = std::ranges::find(keys_, name);
    return key == keys_.end() ? std::nullopt : to_number(design[key - keys_.begin()]);
  };
  // Not by NaN, which min() or a comparison would swallow.
  if (!std::ranges::all_of(expression_.names(),
                           [&](const std::string& name) { return look_up(name).has_value(); }))
    return std::nullopt;
  const double score = expression_.evaluate([&](const std::string& name) { return *look_up(name); });
  constexpr double largest = 1e100;  // so that squares and sums stay finite
  return std::abs(score) < largest ? Score(score) : std::nullopt;
}

void Objective::check_names(std::span<const Outcome> outcomes) const {
  std::vector<std::string> known = keys_;
  for (const Outcome& outcome : outcomes) {
    for (const auto& [name, value] : outcome.metrics) known.push_back(name);
    for (const auto& [name, value] : outcome.parameters) known.push_back(name);
  }
  for (const std::string& name : expression_.names()) {
    if (std::ranges::count(known, name) > 0) continue;
    const std::string hint = suggestion(name, known);
    throw InputError(fmt::format(
        "there is no metric or parameter {}{}", in_quotes(name),
        !hint.empty()
            ? hint
            : "; the metrics are evacuation_time, simulated_time, agents_created, agents_arrived, "
              "agents_remaining, dt, steps, agent_steps, door.ID.count, .first, .last and .flow, "
              "room.ID.egress_time and .remaining, line.ID.flow and area.ID.density, and others that "
              "docs/analysis.md lists"));
  }
  if (expression_.names().empty()) throw InputError("the objective names no metric");
}

}  // namespace throng::study
