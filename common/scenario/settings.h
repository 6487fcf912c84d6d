#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.h"
#include "scenario/scenario.h"

namespace throng {

/// A key that the scenario does not have, or a value that the key cannot take.
class BadSetting : public InputError {
 public:
  BadSetting(std::string bad_key, std::string_view setting, std::string why);

  std::string key;
  std::string cause;
};

/// What --set was given. The stages of reading take out the keys that are theirs, and the rest is applied to
/// the finished scenario. An InputError about a setting becomes a BadSetting.
class Settings {
 public:
  /// Each is "KEY=VALUE".
  explicit Settings(const std::vector<std::string>& settings);

  /// Hands over each value of the key, in any case of letters, and forgets it.
  void take(std::string_view key, FunctionRef<void(std::string_view value)> use);
  /// In the order in which they were given.
  void apply_to(Scenario& scenario) const;

 private:
  struct Setting {
    std::string key;
    std::string value;
  };

  static void attempt(const Setting& setting, FunctionRef<void()> act);
  void apply(const Setting& setting, Scenario& scenario) const;

  std::vector<Setting> left_;
  std::vector<std::string> offered_keys_;
};

/// Whether the key counts people, such as "visitors.n", and so takes whole numbers only.
bool counts_people(std::string_view key);

}  // namespace throng
