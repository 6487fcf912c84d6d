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
  return fmt::format("  {:<27}{}\n  {:<27}default {}; {}; for each {}\n", parameter.name, parameter.help, "",
                     parameter.fallback, trim(values), scope);
}

struct ModelsCommand {
  void declare(Command&) {}

  void execute() const {
    const auto list = [](const ModelSpec& model, bool shared) {
      for (const ParameterSpec& parameter : model.parameters) {
        if (is_shared_parameter(parameter.name) == shared) print_result(describe(parameter));
      }
    };
    for (const ModelSpec& model : model_specs()) {
      print_result(fmt::format("{}: {}. Time step {} s.\n", model.name, model.help, model.dt));
      list(model, false);
      print_result("\n");
    }
    print_result("With every model:\n");
    list(model_specs().front(), true);
  }
};

}  // namespace

void add_models(Command& program) {
  add_command<ModelsCommand>(program, "models", "List the models and their parameters");
}

}  // namespace throng::cli
