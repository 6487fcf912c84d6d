#include <fmt/core.h>

#include "base/program.h"
#include "base/text.h"
#include "cli/commands.h"
#include "scenario/catalogue.h"

namespace throng::cli {
namespace {

std::string describe(const ParameterSpec& parameter) {
  const std::string values = parameter.choices.empty() ? fmt::format("{} to {} {}", parameter.range.min,
                                                                     parameter.range.max, parameter.unit)
                                                       : join(parameter.choices, "|");
  const char* scope = parameter.scope == Scope::Run     ? "run"
                      : parameter.scope == Scope::Group ? "group"
                                                        : "person";
  return fmt::format("  {:<18}{:<18}{:<20}{:<8}{}\n", parameter.name, parameter.fallback, values, scope,
                     parameter.help);
}

struct ModelsCommand {
  void declare(Command&) {}

  void execute() const {
    for (const ModelSpec& model : model_specs()) {
      print_result(fmt::format("{}: {}. Time step {} s.\n", model.name, model.help, model.dt));
      print_result(fmt::format("  {:<18}{:<18}{:<20}{:<8}\n", "PARAMETER", "DEFAULT", "VALUES", "PER"));
      for (const ParameterSpec& parameter : model.parameters) print_result(describe(parameter));
    }
  }
};

}  // namespace

void add_models(Command& program) {
  add_command<ModelsCommand>(program, "models", "List the models and their parameters");
}

}  // namespace throng::cli
