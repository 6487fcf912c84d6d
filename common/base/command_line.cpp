#include "base/command_line.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "base/version.h"

namespace throng {
namespace {

CLI::Option* add_parsed(CLI::App& app, const std::string& names, const Command::Parser& parse,
                        const std::string& help) {
  const auto take = [parse, name = std::string(split(names, ",").back())](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) parse(value);
    } catch (const ReportedError&) {
      throw;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
    return true;
  };
  return app.add_option(names, take, help);
}

std::string unknown_word(const CLI::App& app, const std::string& word) {
  std::vector<std::string> known;
  for (const CLI::Option* option : app.get_options()) known.push_back(option->get_name());
  for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
  std::string hint = suggestion(word, known);
  if (is_file(word) && app.get_option_no_throw("--file")) hint = "; put -f before a file";
  if (is_file(word) && !app.get_subcommands({}).empty())
    hint = "; put a command before it, such as run or replay";
  return fmt::format("{} was not expected{}", in_quotes(word), hint);
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& help) {
  app_->require_subcommand(1);
  return Command(app_->add_subcommand(name, help)->group("Commands"));
}

void Command::hide() {
  app_->group("");
}

void Command::argument(const std::string& name, std::string& value, const std::string& help) {
  optional_argument(name, value, help);
  app_->get_option(name)->required();
}

void Command::optional_argument(const std::string& name, std::string& value, const std::string& help) {
  add_parsed(
      *app_, name, [&value](const std::string& given) { value = given; }, help);
}

void Command::arguments(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  app_->add_option(name, values, help)->option_text("...")->required();
}

void Command::flag(const std::string& names, bool& value, const std::string& help) {
  app_->add_flag_callback(
          names, [&value] { value = true; }, help)
      ->group(heading_);
}

void Command::option(const std::string& names, const std::string& value_name, const Parser& parse,
                     const std::string& help) {
  add_parsed(*app_, names, parse, help)->option_text(value_name)->group(heading_)->take_last();
}

void Command::repeatable(const std::string& names, const std::string& value_name, const Parser& parse,
                         const std::string& help) {
  add_parsed(*app_, names, parse, help)->option_text(value_name + " ...")->group(heading_)->take_all();
}

void Command::text(const std::string& names, const std::string& value_name, std::string& value,
                   const std::string& help) {
  const auto take = [&value](const std::string& given) {
    if (given.empty()) throw InputError("the value is empty");
    value = given;
  };
  option(names, value_name, take, help);
}

void Command::number(const std::string& names, const std::string& value_name, std::optional<double>& value,
                     Range range, const std::string& help) {
  const auto take = [&value, range](const std::string& given) { value = parse_number(given, range); };
  option(names, value_name, take, help);
}

void Command::integer(const std::string& names, const std::string& value_name,
                      std::optional<std::int64_t>& value, Range range, const std::string& help) {
  const auto take = [&value, range](const std::string& given) { value = parse_integer(given, range); };
  option(names, value_name, take, help);
}

void Command::needs(const std::string& name, const std::string& other) {
  app_->get_option(name)->needs(app_->get_option(other));
}

void Command::excludes(const std::string& name, const std::string& other) {
  app_->get_option(name)->excludes(app_->get_option(other));
}

void Command::action(std::function<void()> run) {
  app_->final_callback(std::move(run));
}

CommandLine::CommandLine(const std::string& program, const std::string& description)
    : Command(nullptr), owned_(std::make_unique<CLI::App>(description, program)) {
  app_ = owned_.get();
  app_->set_help_flag("-h,--help", "Show this help");
  app_->set_version_flag("--version", fmt::format("{} {}", program, version_and_commit()),
                         "Show the version");
  app_->get_formatter()->column_width(34);
  app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
  app_->get_formatter()->label("Positionals", "Arguments");
  app_->get_formatter()->label("REQUIRED", "");
}

CommandLine::~CommandLine() = default;

void CommandLine::run(int argc, const char* const* argv) {
  parse([&] { app_->parse(argc, argv); }, argc == 1);
}

void CommandLine::read(const std::string& options) {
  parse([&] { app_->parse(options); }, false);
}

void CommandLine::parse(const std::function<void()>& parse_words, bool empty) {
  try {
    parse_words();
  } catch (const CLI::Success& request) {
    app_->exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app_->get_subcommands();
    const CLI::App& command = chosen.empty() ? *app_ : *chosen.front();
    const auto unknown = command.remaining();
    if (empty) throw ReportedError(std::string(trim(app_->help())));
    throw InputError(fmt::format("{}\nSee '{}{} --help'.",
                                 unknown.empty() ? error.what() : unknown_word(command, unknown.front()),
                                 app_->get_name(), chosen.empty() ? "" : " " + command.get_name()));
  }
}

}  // namespace throng
