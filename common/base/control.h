#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// What someone tells a run to do. docs/control.md describes each action.
struct Control {
  enum class Action { Pause, Resume, Step, Frame, Speed, Restart, Stop, Open, Close, Set, Show };

  Action action = Action::Pause;
  std::string name;   ///< A door's id, or a key as for --set.
  std::string value;  ///< Of that key; a speed; a number of steps; a trial.

  /// An unknown word is an InputError.
  static Action action_of(std::string_view word);
  const std::string& word() const;

  /// Such as "close west exit" or "set radius=0.3".
  std::string text() const;

  bool operator==(const Control&) const = default;
};

/// Any number of them, from words such as: pause step 10 close "west exit" set radius=0.3 resume.
/// Bad words are an InputError.
std::vector<Control> parse_controls(const std::vector<std::string>& words);

/// A control that changed the course of a run: Open, Close, Set or Stop.
struct Change {
  std::int64_t step = 0;  ///< How many had been taken.
  Control control;

  bool operator==(const Change&) const = default;
};

}  // namespace throng
