#include "study/findings.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/containers.h"
#include "base/text.h"
#include "study/trial.h"

namespace throng::study {
namespace {

constexpr std::size_t most_printed = 20;

std::string figure(std::optional<double> value) {
  return value ? fmt::format("{:.5g}", *value) : "-";
}

std::string interval_of(const Statistics& statistics) {
  return statistics.confidence
             ? figure(statistics.confidence->min) + " to " + figure(statistics.confidence->max)
             : "-";
}

std::string aligned(const Findings::Table& table) {
  std::vector<std::size_t> widths(table.front().size());
  for (const auto& row : table) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : table) {
    for (std::size_t i = 0; i < row.size(); ++i) text += fmt::format("  {:>{}}", one_line(row[i]), widths[i]);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string Findings::tally() const {
  std::size_t trials = 0;
  std::vector<std::string> counts;
  for (const auto& [status, count] : statuses) {
    trials += count;
    counts.insert(status == "ok" ? counts.begin() : counts.end(), fmt::format("{} {}", count, status));
  }
  return fmt::format("{} of {}: {}", counted(trials, "trial"), counted(designs, "design"),
                     join(counts, ", "));
}

std::string Findings::verdict(const Definition& definition) const {
  const bool search = definition.budget > 0;
  if (!best && !search) return "No design has a score in all its trials.";
  if (!best)
    return statuses.contains(std::string(status::missing))
               ? "The search has not come to its end."
               : "The search has found no design that scores on fresh seeds.";
  if (!best->complete()) {
    return fmt::format("It is not confirmed: {} of its {} on fresh seeds had no score.",
                       best->trials - best->scored, counted(best->trials, "trial"));
  }
  const Statistics& scores = *best->objective;
  return fmt::format("{} = {}, {}{}.", definition.objective_label(), figure(scores.mean),
                     best->trials == 1
                         ? "in one trial"
                         : fmt::format("the mean of {} {}seeds", best->trials, search ? "fresh " : ""),
                     scores.confidence ? fmt::format(" (95 % confidence: {})", interval_of(scores)) : "");
}

Findings::Table Findings::table(const Definition& definition, std::size_t most) const {
  std::vector<DesignResult> rows(
      leading.begin(), leading.begin() + static_cast<std::ptrdiff_t>(std::min(most, leading.size())));
  if (rows.size() == designs) std::ranges::sort(rows, {}, &DesignResult::number);
  const bool search = definition.budget > 0;
  Table table = {{"design"}};
  if (search) table.front().emplace_back("stage");
  append(table.front(), definition.keys());
  append(table.front(), {"scored", "mean", "deviation", "95th percentile", "95 % confidence"});
  for (const DesignResult& result : rows) {
    std::vector<std::string>& row = table.emplace_back(1, std::to_string(result.number));
    if (search) row.push_back(result.stage);
    append(row, result.values);
    row.push_back(fmt::format("{} of {}", result.scored, result.trials));
    if (const auto& of = result.objective)
      append(row, {figure(of->mean), figure(of->deviation), figure(of->p95), interval_of(*of)});
    row.resize(table.front().size(), "-");
  }
  return table;
}

std::string Findings::text(const Definition& definition) const {
  std::string text = fmt::format("{}: {}\n\n", one_line(definition.name), tally());
  if (definition.budget == 0) {
    text += fmt::format("{}{}:\n{}\n", one_line(definition.objective_label()),
                        designs > most_printed ? fmt::format(", the best {} designs", most_printed) : "",
                        aligned(table(definition, most_printed)));
  }
  if (best && !best->values.empty())
    text += fmt::format("{}: {}\n", definition.maximise ? "Highest" : "Lowest",
                        one_line(describe_design(definition.keys(), best->values)));
  return text + one_line(verdict(definition)) + "\n";
}

}  // namespace throng::study
