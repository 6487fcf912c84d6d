#include <fmt/core.h>

#include <algorithm>
#include <future>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "scenario/catalogue.h"
#include "validation/validation.h"

namespace throng::cli {
namespace {

struct ValidateCommand {
  std::vector<std::string> models;
  std::vector<validation::Case> cases;
  bool quick = false;

  void declare(Command& command) {
    command.repeatable(
        "--model", "NAME", [this](const std::string& name) { models.push_back(model_spec(name).name); },
        "Only this model");
    command.repeatable(
        "--test", "ID", [this](const std::string& id) { choose(id); }, "Only this test, such as V4 or R9");
    command.flag("--quick", quick, "Only the tests that take about a second");
  }

  void choose(const std::string& id) {
    const std::vector<validation::Case> all = validation::all_cases();
    std::vector<std::string> ids;
    ids.reserve(all.size());
    for (const validation::Case& known : all) ids.push_back(lower_case(known.id));
    cases.push_back(all[parse_choice(id, ids)]);
  }

  void execute() {
    if (cases.empty()) cases = validation::all_cases();
    if (quick) std::erase_if(cases, [](const validation::Case& tried) { return !tried.quick; });
    if (models.empty()) std::ranges::transform(model_specs(), std::back_inserter(models), &ModelSpec::name);

    std::array<int, 3> counts{};
    for (const validation::Case& tried : cases) {
      print_result(fmt::format("{:<4} {}\n     criterion: {}\n     source: {}\n", tried.id, tried.title,
                               tried.criterion, tried.source));
      std::vector<std::future<validation::Finding>> findings;
      findings.reserve(models.size());
      for (const std::string& model : models)
        findings.push_back(std::async(std::launch::async, tried.measure, model));
      for (std::size_t i = 0; i < models.size(); ++i) {
        const auto [verdict, measured] = findings[i].get();
        constexpr std::array words = {"pass", "FAIL", "reported"};
        ++counts[static_cast<std::size_t>(verdict)];
        print_result(fmt::format("       {:<22}{:<10}{}\n", models[i],
                                 words[static_cast<std::size_t>(verdict)], measured));
      }
    }
    const auto [passed, failed, reported] = counts;
    print_result(fmt::format("\n{} passed, {} failed, {} reported\n", passed, failed, reported));
    if (failed > 0) throw RunError("the validation failed");
  }
};

}  // namespace

void add_validate(Command& program) {
  add_command<ValidateCommand>(program, "validate", "Run JuPedSim's and RiMEA's tests on the models");
}

}  // namespace throng::cli
