#include "study/report.h"

#include <fmt/format.h>

#include "base/text.h"
#include "base/version.h"
#include "base/xml.h"
#include "study/report_pictures.h"

namespace throng::study {
namespace {

constexpr std::size_t most_rows = 300;

constexpr std::string_view style = R"(
:root { color-scheme: light dark; --back: #f6f7f9; --card: #fff; --text: #1c232e; --faint: #5d6b7e; --line: #dfe4ea;
        --score: #0072b2; --mean: #d98200; --bad: #d1342b; --door: #009e73; }
@media (prefers-color-scheme: dark) {
  :root { --back: #12161d; --card: #1b212b; --text: #e8ecf1; --faint: #8e9aab; --line: #2e3846; --score: #56b4e9; }
}
body { font: 15px/1.5 system-ui, sans-serif; color: var(--text); background: var(--back); max-width: 1000px;
       margin: 0 auto; padding: 24px 16px 48px; overflow-wrap: anywhere; }
h1 { margin: 0; } h2 { font-size: 18px; margin: 32px 0 4px; } p { margin: 0 0 10px; color: var(--faint); }
.card, figure { background: var(--card); border: 1px solid var(--line); border-radius: 8px; margin: 0; padding: 10px; }
.pair { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 12px; }
.best { padding: 18px 22px; } .best dd { font-size: 20px; font-weight: 600; } .best p { color: var(--text); }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 2px 18px; margin: 0 0 10px; align-items: baseline; }
dt { color: var(--faint); } dd { margin: 0; }
svg { display: block; width: 100%; font-size: 12px; } svg path { fill: none; stroke-linecap: round; }
text { fill: var(--faint); text-anchor: middle; } .end { text-anchor: end; } .title { fill: var(--text); font-size: 13px; }
.grid { stroke: var(--line); } .score { stroke: var(--score); stroke-width: 6; opacity: .7; } .many { stroke-width: 3.5; }
.outlier { stroke: var(--score); } .failure { stroke: var(--bad); stroke-width: 1.5; }
.line { stroke: var(--mean); stroke-width: 2.5; }
svg .floor { fill: var(--line); fill-rule: evenodd; } .wall { stroke: var(--text); stroke-width: 2; }
svg .door { stroke: var(--door); stroke-width: 4; stroke-linecap: butt; }
.rows { max-height: 480px; overflow: auto; padding-top: 0; }
table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { text-align: right; padding: 4px 7px; border-bottom: 1px solid var(--line); }
td { white-space: nowrap; } .notes :is(th, td) { text-align: left; white-space: normal; }
th { position: sticky; top: 0; background: var(--card); cursor: pointer; padding-top: 10px; }
th[aria-sort=ascending]::after { content: " ▲"; } th[aria-sort=descending]::after { content: " ▼"; }
)";

constexpr std::string_view sorting = R"(
for (const heading of document.querySelectorAll("th")) heading.onclick = () => {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const body = heading.closest("table").tBodies[0];
  const text = row => row.cells[heading.cellIndex].textContent;
  body.append(...[...body.rows].sort((a, b) => (text(a) === "-") - (text(b) === "-") ||
      sign * (parseFloat(text(a)) - parseFloat(text(b)) || text(a).localeCompare(text(b), "en", {numeric: true}))));
};
)";

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, escape_xml(text));
}

std::string term(std::string_view name, std::string_view meaning) {
  return meaning.empty() ? "" : element("dt", name) + element("dd", meaning) + "\n";
}

std::string html_of(const Findings::Table& table, std::string_view kind = "") {
  std::string html = fmt::format("<div class=\"card rows {}\"><table><thead>", kind);
  for (const auto& row : table) {
    const bool heading = &row == &table.front();
    html += "<tr>";
    for (const std::string& cell : row) html += element(heading ? "th" : "td", cell);
    html += heading ? "</tr></thead><tbody>\n" : "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string best_design(const Definition& definition, const Findings& findings) {
  std::string verdict = element("p", findings.verdict(definition));
  if (!findings.best) return verdict;
  std::string html = "<div class=\"pair\"><div class=\"card best\"><dl>\n";
  for (std::size_t key = 0; key < definition.factors.size(); ++key)
    html += term(definition.factors[key].key, findings.best->values[key]);
  html += "</dl>" + verdict + "</div>\n";
  try {
    ScenarioFiles files(definition.scenario_path, definition.texts);
    const Trial trial = Trial::of(definition.keys(), findings.best->values, definition.seeds.front());
    html += "<figure>" + svg_of(TrialRunner(definition, files).scenario_of(trial)) + "</figure>";
  } catch (const InputError&) {
    // A winner that cannot be set up has no plan, and the verdict says that it failed.
  }
  return html + "</div>\n";
}

std::string plots(const Definition& definition, const StudyProgress& progress) {
  const std::vector<StudyPlot> all = plots_of(progress);
  std::string html =
      element("h2", "By trial") +
      element("p", std::string(StudyPlot::key) + " The line is the best mean of a design so far.") +
      "<figure>" + svg_of(all.front(), definition.objective, true) + "</figure>\n";
  if (all.size() == 1) return html;
  html += element("h2", "By parameter");
  if (!all[1].line.empty())
    html += element("p", "The line is the mean of all trials at a value, if each has a score.");
  html += "<div class=\"pair\">\n";
  for (std::size_t i = 1; i < all.size(); ++i)
    html += fmt::format("<figure>{}</figure>\n", svg_of(all[i], definition.objective, false));
  return html + "</div>\n";
}

std::string troubles(const Definition& definition, const Findings& findings) {
  if (findings.troubles.empty()) return "";
  Findings::Table table = {{"trial", "design", "status", "why"}};
  for (const auto& [trial, note] : findings.troubles)
    table.push_back(
        {std::to_string(trial.number), describe_trial(definition.keys(), trial), trial.status, note});
  return element("h2", "Trials without a score") +
         element("p", fmt::format("The first {}. None of them enters a mean.", findings.troubles.size())) +
         html_of(table, "notes");
}

std::string method(const Definition& definition) {
  const Overrides& overrides = definition.overrides;
  std::string html = element("h2", "Method") + "<div class=\"card\"><dl>\n" +
                     term("Scenario", definition.scenario_path) +
                     term(definition.maximise ? "Maximise" : "Minimise", definition.objective);
  html += term("Designs",
               definition.budget > 0    ? "By CMA-ES, then a play-off, and the winner again on fresh seeds"
               : definition.samples > 0 ? "A Latin hypercube of " + counted(definition.samples, "sample")
                                        : "Every combination");
  html += term("Seeds",
               fmt::format("{} for each design, from {}", definition.seeds.size(), definition.seeds.front()));
  for (const Factor& factor : definition.factors) {
    html += term(factor.key, factor.is_interval()
                                 ? fmt::format("From {} to {}", factor.range.min, factor.range.max)
                             : factor.values.size() > 30 ? counted(factor.values.size(), "value")
                                                         : join(factor.values, ", "));
  }
  html += term("Model", overrides.model) + term("Router", overrides.router) +
          term("Set", join(overrides.settings, ", "));
  if (overrides.dt) html += term("Time step", format_number(*overrides.dt) + " s");
  if (overrides.duration) html += term("Duration", format_number(*overrides.duration) + " s");
  if (definition.count_unfinished) html += term("Unfinished trials", "Count like the others");
  return html + term("Throng", fmt::format("{} ({})", version(), commit())) + "</dl></div>\n";
}

}  // namespace

void write_report(const Folder& folder, const Definition& definition, const Findings& findings,
                  const StudyProgress& progress) {
  AtomicFile file(folder.path_of("report.html"));
  file.write(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
  file.write(fmt::format("{}\n<style>{}</style></head><body>\n", element("title", definition.name), style));
  file.write(element("h1", definition.name) + element("p", findings.tally()));
  file.write(element("h2", fmt::format("The design with the {} {}",
                                       definition.maximise ? "highest" : "lowest", definition.objective)));
  file.write(best_design(definition, findings));
  file.write(plots(definition, progress));
  file.write(element(
      "h2", findings.designs > most_rows ? fmt::format("The best {} designs", most_rows) : "Designs"));
  file.write(element("p",
                     "The figures are of the objective. Click a heading to sort. designs.csv has every "
                     "metric, and results.csv every trial."));
  if (definition.budget > 0)
    file.write(element(
        "p", "The best of many means owes much to luck. Only that of the confirmation is free of it."));
  file.write(html_of(findings.table(definition, most_rows)));
  file.write(troubles(definition, findings) + method(definition));
  file.write(fmt::format("<script>{}</script></body></html>\n", sorting));
  file.commit();
}

}  // namespace throng::study
