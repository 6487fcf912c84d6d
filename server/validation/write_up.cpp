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

std::string plot_of(const Result& result, const std::vector<std::string>& models) {
  Chart chart = result.tried.evidence();
  for (std::size_t i = 0; i < models.size(); ++i) {
    const std::vector<Vec2>& curve = result.findings[i].curve;
    chart.series.push_back(
        {models[i], curve.size() > 1 ? Chart::Series::Curve : Chart::Series::Dots, i, curve});
  }
  return chart.svg();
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
    const std::string plot = plot_of(result, models);
    page.write(html::figures({plot}));
    write_file(fmt::format("{}/{}.svg", folder, tried.id), html::standalone(plot));
    markdown += fmt::format("<img src=\"{}.svg\" width=\"470\" alt=\"{}\">\n\n", tried.id, tried.title);
  }
  page.commit();
  write_file(path_within(folder, "results.md"), markdown);
  write_setups(path_within(folder, "setups"));
}

}  // namespace throng::validation
