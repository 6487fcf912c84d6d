#include "validation/write_up.h"

#include <fmt/core.h>

#include "base/text.h"
#include "base/version.h"
#include "html/page.h"
#include "validation/calibration.h"
#include "validation/setups.h"

namespace throng::validation {
namespace {

using html::Chart;

// Grey and ink are the experiments', so a plot can tell only so many models apart.
std::vector<std::string> plots_of(const Result& result, const std::vector<std::string>& models) {
  std::vector<std::string> plots;
  for (std::size_t first = 0; first < models.size(); first += Chart::grey) {
    Chart chart = result.tried.evidence();
    for (std::size_t i = first; i < std::min(first + Chart::grey, models.size()); ++i) {
      const std::vector<Vec2>& curve = result.findings[i].curve;
      chart.series.push_back(
          {models[i], curve.size() > 1 ? Chart::Series::Curve : Chart::Series::Dots, i - first, curve});
    }
    plots.push_back(chart.svg());
  }
  return plots;
}

html::Table table_of(const Result& result, const std::vector<std::string>& models) {
  html::Table table = {{"Model", "Verdict", "Simulated"}};
  for (std::size_t i = 0; i < models.size(); ++i)
    table.push_back(
        {models[i], std::string(word_for(result.findings[i].verdict)), result.findings[i].measured});
  return table;
}

std::string markdown_of(const html::Table& table) {
  std::string text;
  for (const std::vector<std::string>& row : table) {
    text += fmt::format("| {} |\n", join(row, " | "));
    if (&row == &table.front()) text += "|---|---|---|\n";
  }
  return text;
}

void write_setups(const std::string& folder) {
  create_folders(folder);
  for (const Setup& setup : all_setups())
    write_file(path_within(folder, setup.name + ".xml"), scenario_text(setup.name, setup.elements),
               AtomicFile::Sync::No);
  const auto [scenario, objective] = calibration();
  write_file(path_within(folder, "calibration.xml"), scenario);
  write_file(path_within(folder, "calibration-objective.txt"), objective + "\n");
}

}  // namespace

void write_up(const std::string& folder, const std::vector<std::string>& models,
              const std::vector<Result>& results) {
  html::Page page(path_within(folder, "report.html"), "Validation");
  page.write(html::element("p", "Throng " + version_and_commit()));
  std::string markdown;
  for (const Result& result : results) {
    const Case& tried = result.tried;
    const std::string title = fmt::format("{}: {}", tried.id, tried.title);
    const std::string criterion = fmt::format("Criterion: {}. Source: {}.", tried.criterion, tried.source);
    const html::Table table = table_of(result, models);
    page.write(html::element("h2", title) + html::element("p", criterion) + html::table(table, "notes"));
    markdown += fmt::format("### {}\n\n{}\n\n{}\n", title, criterion, markdown_of(table));
    if (!tried.evidence) continue;
    const std::vector<std::string> plots = plots_of(result, models);
    page.write(html::figures(plots));
    for (std::size_t i = 0; i < plots.size(); ++i) {
      const std::string name =
          i == 0 ? fmt::format("{}.svg", tried.id) : fmt::format("{}-{}.svg", tried.id, i + 1);
      write_file(path_within(folder, name), html::standalone(plots[i]));
      markdown += fmt::format("<img src=\"{}\" width=\"470\" alt=\"{}\">\n\n", name, tried.title);
    }
  }
  page.commit();
  write_file(path_within(folder, "results.md"), markdown);
  write_setups(path_within(folder, "setups"));
}

}  // namespace throng::validation
