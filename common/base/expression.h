#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.h"

namespace throng {

/// Arithmetic on named numbers, such as "max(1, width / 2)". A name with other characters than letters,
/// digits,
/// '_' and '.' stands in single quotes. It can do nothing but calculate. docs/studies.md lists the functions.
class Expression {
 public:
  /// Text that is no expression is an InputError.
  explicit Expression(std::string_view text);
  Expression(Expression&&) noexcept;
  Expression& operator=(Expression&&) noexcept;
  ~Expression();

  /// Those that it uses, each once.
  const std::vector<std::string>& names() const { return names_; }
  /// The result need not be finite.
  double evaluate(FunctionRef<double(const std::string& name)> value_of);

  /// Whether it can stand in an expression without quotes, and means nothing else there.
  static bool is_plain_name(std::string_view word);

 private:
  struct Parser;

  std::string with_numbered_names(std::string_view text);

  std::vector<std::string> names_;
  std::unique_ptr<Parser> parser_;
};

}  // namespace throng
