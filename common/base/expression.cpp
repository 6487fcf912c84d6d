#include "base/expression.h"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.h"
#include "base/text.h"

namespace throng {
namespace {

constexpr std::size_t longest = 2000;  // bytes

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool starts_name(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

bool continues_name(char c) {
  return starts_name(c) || is_digit(c) || c == '.';
}

const std::vector<std::string>& function_names() {
  static const std::vector<std::string> names = {"abs",   "min",   "max",  "sqrt",  "exp", "ln",
                                                 "log10", "floor", "ceil", "round", "sin", "cos",
                                                 "tan",   "asin",  "acos", "atan2"};
  return names;
}

const char* cause_of(mu::EErrorCodes code) {
  switch (code) {
    case mu::ecMISSING_PARENS:
    case mu::ecUNEXPECTED_PARENS:
      return "its brackets do not match, or an operator is missing beside one";
    case mu::ecUNEXPECTED_EOF:
    case mu::ecEMPTY_EXPRESSION:
      return "it ends where a number or a name is due";
    case mu::ecTOO_FEW_PARAMS:
    case mu::ecTOO_MANY_PARAMS:
      return "a function has the wrong number of arguments";
    case mu::ecUNEXPECTED_ARG:
    case mu::ecUNEXPECTED_ARG_SEP:
      return "a comma only parts the arguments of a function; decimals take a point";
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN:
      return "an operator is missing";
    default:
      return "it has a sign that is unknown or out of place";
  }
}

// muparser would take it for an assignment.
bool has_lone_equals(std::string_view text) {
  for (std::size_t at = text.find('='); at != std::string_view::npos; at = text.find('=', at + 1)) {
    const bool ends_operator =
        at > 0 && std::string_view("=<>!").find(text[at - 1]) != std::string_view::npos;
    if (!ends_operator && !text.substr(at).starts_with("==")) return true;
  }
  return false;
}

}  // namespace

struct Expression::Parser {
  Parser() {
    engine.DefineFun(
        "floor", +[](double x) { return std::floor(x); });
    engine.DefineFun(
        "ceil", +[](double x) { return std::ceil(x); });
    engine.DefineFun(
        "round", +[](double x) { return std::round(x); });
    engine.DefineConst("pi", std::numbers::pi);
    engine.EnableOptimizer(false);  // it would regroup the arithmetic, differently from version to version
  }

  mu::Parser engine;
  std::vector<double> values;
};

Expression::Expression(std::string_view text) : parser_(std::make_unique<Parser>()) {
  try {
    if (text.size() > longest) throw InputError(fmt::format("it is longer than {} characters", longest));
    const std::string numbered = with_numbered_names(text);
    if (has_lone_equals(numbered)) throw InputError("compare with ==, not with =");
    parser_->values.resize(names_.size());
    for (std::size_t i = 0; i < names_.size(); ++i)
      parser_->engine.DefineVar(fmt::format("v{}", i), &parser_->values[i]);
    parser_->engine.SetExpr(numbered);
    parser_->engine.Eval();
    if (parser_->engine.GetNumResults() != 1) throw InputError(cause_of(mu::ecUNEXPECTED_ARG_SEP));
  } catch (const mu::ParserError& error) {
    throw InputError(fmt::format("{} is no expression: {}", in_quotes(text), cause_of(error.GetCode())));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} is no expression: {}", in_quotes(text), error.what()));
  }
}

Expression::Expression(Expression&&) noexcept = default;
Expression& Expression::operator=(Expression&&) noexcept = default;
Expression::~Expression() = default;

// muparser knows no quotes and few characters in names, so it gets v0, v1, ... in their place.
std::string Expression::with_numbered_names(std::string_view text) {
  std::string numbered;
  const auto add_name = [&](std::string_view name) {
    const auto index = std::ranges::find(names_, name) - names_.begin();
    if (index == std::ssize(names_)) names_.emplace_back(name);
    numbered += fmt::format(" v{} ", index);
  };
  while (!text.empty()) {
    const auto word_size =
        static_cast<std::size_t>(std::ranges::find_if_not(text, continues_name) - text.begin());
    const std::size_t size =
        text.front() == '\'' ? text.find('\'', 1) + 1 : std::max<std::size_t>(word_size, 1);
    if (size == 0) throw InputError("a quote is not closed");
    const std::string_view token = text.substr(0, size);
    text.remove_prefix(size);
    if (token.front() == '\'') {
      add_name(token.substr(1, size - 2));
    } else if (!starts_name(token.front()) || token == "pi") {
      numbered += token;
    } else if (trim(text).starts_with('(')) {
      numbered += function_names()[parse_choice(token, function_names())];
      text = trim(text);
    } else {
      add_name(token);
    }
  }
  return numbered;
}

double Expression::evaluate(FunctionRef<double(const std::string&)> value_of) {
  std::ranges::transform(names_, parser_->values.begin(), value_of);
  return parser_->engine.Eval();
}

bool Expression::is_plain_name(std::string_view word) {
  return !word.empty() && starts_name(word.front()) && std::ranges::all_of(word, continues_name) &&
         word != "pi";
}

}  // namespace throng
