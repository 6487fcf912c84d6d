#include "study/report.h"

#include <fmt/format.h>

#include "base/text.h"
#include "base/version.h"
#include "html/page.h"
#include "study/report_pictures.h"

namespace throng::study {
namespace {

using html::element;
using html::term;

// A search counts on from the first.
std::string seeds_of(const Definition& definition) {
  const std::vector<std::uint64_t>& seeds = definition.seeds;
  const auto jumps = [](std::uint64_t a, std::uint64_t b) { return b != a + 1; };
  if (definition.budget == 0 && std::ranges::adjacent_find(seeds, jumps) != seeds.end())
    return fmt::format("{}", fmt::join(seeds, ", "));
  return fmt::format("{} for each design, from {}", seeds.size(), seeds.front());
}

std::string best_design(const Definition& definition, const Findings& findings) {
  std::string verdict = element("p", findings.verdict(definition));
  if (!findings.best) return verdict;
  std::string text = "<div class=\"pair\"><div class=\"card best\"><dl>\n";
  for (std::size_t key = 0; key < definition.factors.size(); ++key)
    text += term(definition.factors[key].key, findings.best->values[key]);
  text += "</dl>" + verdict + "</div>\n";
  try {
    ScenarioFiles files(definition.scenario_path, definition.texts);
    const Trial trial = Trial::of(definition.keys(), findings.best->values, definition.seeds.front());
    text += "<figure>" + svg_of(TrialRunner(definition, files).scenario_of(trial)) + "</figure>";
  } catch (const InputError&) {
    // A winner that cannot be set up has no plan, and the verdict says that it failed.
  }
  return text + "</div>\n";
}

std::string plots(const Definition& definition, const StudyProgress& progress) {
  const std::vector<StudyPlot> all = plots_of(progress);
  std::string text =
      element("h2", "By trial") +
      element("p", std::string(StudyPlot::key) + " The line is the best mean of a design so far.") +
      "<figure>" + svg_of(all.front(), definition.objective_label(), true) + "</figure>\n";
  if (all.size() == 1) return text;
  text += element("h2", "By parameter");
  if (!all[1].line.empty())
    text += element("p", "The line is the mean of all trials at a value, if each has a score.");
  text += "<div class=\"pair\">\n";
  for (std::size_t i = 1; i < all.size(); ++i)
    text += fmt::format("<figure>{}</figure>\n", svg_of(all[i], definition.objective_label(), false));
  return text + "</div>\n";
}

std::string troubles(const Definition& definition, const Findings& findings) {
  if (findings.troubles.empty()) return "";
  Findings::Table table = {{"trial", "design", "status", "why"}};
  for (const auto& [trial, note] : findings.troubles)
    table.push_back(
        {std::to_string(trial.number), describe_trial(definition.keys(), trial), trial.status, note});
  return element("h2", "Trials without a score") +
         element("p", fmt::format("The first {}. None of them enters a mean.", findings.troubles.size())) +
         html::table(table, "notes");
}

std::string method(const Definition& definition) {
  const Overrides& overrides = definition.overrides;
  std::string text = element("h2", "Method") + "<div class=\"card\"><dl>\n" +
                     term("Scenario", definition.scenario_path) +
                     term(definition.maximise ? "Maximise" : "Minimise", definition.objective);
  text += term("Designs",
               definition.budget > 0    ? "By CMA-ES, then a play-off, and the winner again on fresh seeds"
               : definition.samples > 0 ? "A Latin hypercube of " + counted(definition.samples, "sample")
                                        : "Every combination");
  text += term("Seeds", seeds_of(definition));
  for (const Factor& factor : definition.factors) {
    text += term(factor.key, factor.is_interval()
                                 ? fmt::format("From {} to {}", factor.range.min, factor.range.max)
                             : factor.values.size() > 30 ? counted(factor.values.size(), "value")
                                                         : join(factor.values, ", "));
  }
  text += term("Model", overrides.model) + term("Router", overrides.router) +
          term("Set", join(overrides.settings, ", "));
  if (overrides.dt) text += term("Time step", format_number(*overrides.dt) + " s");
  if (overrides.duration) text += term("Duration", format_number(*overrides.duration) + " s");
  if (definition.count_unfinished) text += term("Unfinished trials", "Count like the others");
  return text + term("Throng", version_and_commit()) + "</dl></div>\n";
}

}  // namespace

void write_report(const Folder& folder, const Definition& definition, const Findings& findings,
                  const StudyProgress& progress) {
  html::Page page(folder.path_of("report.html"), definition.name);
  page.write(element("p", findings.tally()));
  page.write(
      element("h2", fmt::format("The design with the {} {}", definition.maximise ? "highest" : "lowest",
                                definition.objective_label())));
  page.write(best_design(definition, findings));
  page.write(plots(definition, progress));
  page.write(element("h2", findings.designs > Findings::most_leading
                               ? fmt::format("The best {} designs", Findings::most_leading)
                               : "Designs"));
  page.write(element("p",
                     "The figures are of the objective. Click a heading to sort. designs.csv has every "
                     "metric, and results.csv every trial."));
  if (definition.budget > 0)
    page.write(element(
        "p", "The best of many means owes much to luck. Only that of the confirmation is free of it."));
  page.write(html::table(findings.table(definition, Findings::most_leading)));
  page.write(troubles(definition, findings) + method(definition));
  page.commit();
}

}  // namespace throng::study
