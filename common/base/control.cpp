#include "base/control.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

namespace throng {
namespace {

using Action = Control::Action;

const std::vector<std::string>& action_words() {
  static const std::vector<std::string> words = {"pause", "resume", "step",  "frame", "speed", "restart",
                                                 "stop",  "open",   "close", "set",   "show"};
  return words;
}

void read_setting(std::string_view setting, Control& control) {
  const std::size_t equals = setting.rfind('=');
  if (equals == std::string_view::npos) throw InputError("write set KEY=VALUE");
  control.name = trim(setting.substr(0, equals));
  control.value = setting.substr(equals + 1);
}

}  // namespace

Action Control::action_of(std::string_view word) {
  return static_cast<Action>(parse_choice(word, action_words()));
}

const std::string& Control::word() const {
  return action_words()[static_cast<std::size_t>(action)];
}

std::string Control::text() const {
  if (action == Action::Set) return fmt::format("set {}={}", name, value);
  return name.empty() && value.empty() ? word() : fmt::format("{} {}{}", word(), name, value);
}

std::vector<Control> parse_controls(const std::vector<std::string>& words) {
  std::vector<Control> controls;
  for (auto word = words.begin(); word != words.end();) {
    Control& control = controls.emplace_back(Control{Control::action_of(*word++)});
    const auto argument = [&](std::string_view what) {
      if (word == words.end()) throw InputError(fmt::format("{} needs {}", control.word(), what));
      return *word++;
    };
    const bool counts = control.action == Action::Step || control.action == Action::Frame;
    if (counts && word != words.end() && to_number(*word)) control.value = *word++;
    if (control.action == Action::Speed) control.value = argument("a number, or max");
    if (control.action == Action::Show) control.value = argument("a trial's number, best or live");
    if (control.action == Action::Open || control.action == Action::Close) control.name = argument("a door");
    if (control.action == Action::Set) read_setting(argument("KEY=VALUE"), control);
  }
  return controls;
}

}  // namespace throng
