#include "scenario/element_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"

namespace throng {
namespace {

bool is_among(std::string_view name, const std::vector<std::string>& known) {
  return std::ranges::any_of(known, [&](const std::string& word) { return equal_ignoring_case(word, name); });
}

// The nearest known word or, for a word like none of them, the first few.
std::string hint_for(std::string_view word, std::vector<std::string> known) {
  std::string hint = suggestion(word, known);
  if (!hint.empty() || known.empty()) return hint;
  constexpr std::size_t most = 12;
  const bool more = known.size() > most;
  known.resize(std::min(known.size(), most));
  return fmt::format("; known here: {}{}", join(known, ", "), more ? ", ..." : "");
}

bool is_xml_bookkeeping(std::string_view attribute) {
  return attribute.starts_with("xmlns") || attribute.starts_with("xsi:");
}

}  // namespace

void ElementReader::visit(XmlElement element, Problems& problems, FunctionRef<void(ElementReader&)> read) {
  ElementReader reader(element, problems);
  read(reader);
  reader.warn_of_unread();
}

void ElementReader::with(std::string_view key, FunctionRef<void(std::string_view)> take) {
  known_attributes_.emplace_back(key);
  const std::optional<std::string_view> value = element_.attribute(key);
  if (!value) return;
  try {
    take(*value);
  } catch (const InputError& fault) {
    for (const XmlElement::Attribute& attribute : element_.attributes()) {
      if (!equal_ignoring_case(attribute.name, key)) continue;
      problems_.error(attribute.line, fmt::format("{} of <{}>: {}", key, element_.name(), fault.what()));
      break;
    }
  }
}

void ElementReader::read(std::string_view key, std::string& value) {
  with(key, [&](std::string_view text) { value = text; });
}

void ElementReader::read(std::string_view key, bool& value) {
  with(key, [&](std::string_view text) { value = parse_boolean(text); });
}

void ElementReader::read(std::string_view key, double& value, Range range) {
  with(key, [&](std::string_view text) { value = parse_number(text, range); });
}

void ElementReader::read(std::string_view key, std::optional<double>& value, Range range) {
  with(key, [&](std::string_view text) { value = parse_number(text, range); });
}

std::optional<std::size_t> ElementReader::choice(std::string_view key,
                                                 const std::vector<std::string>& words) {
  std::optional<std::size_t> index;
  with(key, [&](std::string_view text) { index = parse_choice(text, words); });
  return index;
}

std::string ElementReader::required_text(std::string_view key) {
  std::string text;
  read(key, text);
  if (text.empty()) error(fmt::format("<{}> needs the attribute {}", element_.name(), key));
  return text;
}

Vec2 ElementReader::point(std::string_view x_key, std::string_view y_key) {
  const auto coordinate = [this](std::string_view key) {
    if (!has(key)) warn(fmt::format("<{}> has no {}; taking 0", element_.name(), key));
    double value = 0;
    read(key, value, {-limits::coordinate, limits::coordinate});
    return value;
  };
  return {coordinate(x_key), coordinate(y_key)};
}

void ElementReader::children(std::initializer_list<std::string_view> tags,
                             FunctionRef<void(ElementReader&)> read) {
  known_children_.insert(known_children_.end(), tags.begin(), tags.end());
  for (const XmlElement child : element_.children()) {
    if (std::ranges::any_of(tags, [&](std::string_view tag) { return child.is(tag); }))
      visit(child, problems_, read);
  }
}

void ElementReader::warn_of_unread() const {
  for (const auto& [name, value, line] : element_.attributes()) {
    if (is_among(name, known_attributes_)) {
      if (element_.attribute(name) == value) continue;
      problems_.error(line, fmt::format("<{}> gives {} twice", element_.name(), lower_case(name)));
    } else if (!is_xml_bookkeeping(name)) {
      problems_.warn(line, fmt::format("the attribute {} of <{}> is ignored{}", in_quotes(name),
                                       element_.name(), hint_for(name, known_attributes_)));
    }
  }
  for (const XmlElement child : element_.children()) {
    if (is_among(child.name(), known_children_)) continue;
    problems_.warn(child.line(),
                   fmt::format("the element {} inside <{}> is ignored{}", in_quotes(child.name()),
                               element_.name(), hint_for(child.name(), known_children_)));
  }
  if (const std::string_view text = element_.text(); !text.empty()) {
    problems_.warn(element_.text_line(),
                   fmt::format("the text {} inside <{}> is ignored", in_quotes(text), element_.name()));
  }
}

}  // namespace throng
