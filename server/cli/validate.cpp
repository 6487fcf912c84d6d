#include <fmt/core.h>

#include <algorithm>
#include <future>

#include "base/error.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "scenario/catalogue.h"
#include "validation/write_up.h"

namespace throng::cli {
namespace {

struct ValidateCommand {
  std::vector<std::string> models;
  std::vector<validation::Case> cases;
  bool quick = false;
  std::string folder;

  void declare(Command& command) {
    command.repeatable(
        "--model", "NAME", [this](const std::string& name) { models.push_back(model_spec(name).name); },
        "Only this model");
    command.repeatable(
        "--test", "ID", [this](const std::string& id) { choose(id); },
        "Only this test, such as V4 or E2, or all of V (JuPedSim's), R (RiMEA's) or E (experiments)");
    command.flag("--quick", quick, "Only the tests that take about a second");
    command.text("--output-dir", "DIR", folder,
                 "Also write a report with plots, and the experiments as scenarios");
  }

  void choose(const std::string& id) {
    const std::vector<validation::Case> all = validation::all_cases();
    std::vector<std::string> ids = {"v", "r", "e"};
    for (const validation::Case& known : all) ids.push_back(lower_case(known.id));
    const std::string chosen = ids[parse_choice(id, ids)];
    std::ranges::copy_if(all, std::back_inserter(cases), [&](const validation::Case& known) {
      const auto is_it = [&](const validation::Case& taken) {
        return std::string_view(taken.id) == known.id;
      };
      return (lower_case(known.id) == chosen || lower_case({known.id, 1}) == chosen) &&
             std::ranges::none_of(cases, is_it);
    });
  }

  void execute() {
    if (cases.empty()) cases = validation::all_cases();
    if (quick) std::erase_if(cases, [](const validation::Case& tried) { return !tried.quick; });
    if (cases.empty()) throw InputError("none of these tests is quick; leave --quick out");
    if (models.empty()) models = model_names();

    if (!folder.empty()) create_folders(folder);

    std::array<int, 4> counts{};
    std::vector<validation::Result> results;
    for (const validation::Case& tried : cases) {
      print_result(fmt::format("{:<4} {}\n     criterion: {}\n     source: {}\n", tried.id, tried.title,
                               tried.criterion, tried.source));
      std::vector<std::future<validation::Finding>> findings;
      findings.reserve(models.size());
      for (const std::string& model : models)
        findings.push_back(std::async(std::launch::async, validation::examine, tried, model));
      validation::Result& result = results.emplace_back(validation::Result{tried});
      for (std::size_t i = 0; i < models.size(); ++i) {
        const validation::Finding& found = result.findings.emplace_back(findings[i].get());
        ++counts[static_cast<std::size_t>(found.verdict)];
        print_result(
            fmt::format("       {:<23}{:<9} {}\n", models[i], word_for(found.verdict), found.measured));
      }
    }
    if (!folder.empty()) write_up(folder, models, results);
    const auto [passed, failed, reported, known] = counts;
    print_result(fmt::format("\n{} passed, {} failed, {} reported, {} missed for a known cause\n", passed,
                             failed, reported, known));
    if (failed > 0) throw RunError("the validation failed");
  }
};

}  // namespace

void add_validate(Command& program) {
  add_command<ValidateCommand>(program, "validate",
                               "Hold the models to published tests and to real experiments");
}

}  // namespace throng::cli
