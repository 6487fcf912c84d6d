#include "draft/element.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/text.h"
#include "base/xml.h"

namespace throng::draft {
namespace {

constexpr std::string_view spaces = " \t\n\r\v\f";

Element::Id next_id() {
  static std::atomic<Element::Id> last = 0;
  return ++last;
}

/// The line break and the spaces that end the text.
std::string indentation_of(const std::string& lead) {
  const std::size_t line = lead.rfind('\n');
  return line != std::string::npos && trim(std::string_view(lead).substr(line)).empty() ? lead.substr(line)
                                                                                        : "\n";
}

// The text is UTF-8 by now, whatever its declaration says.
void declare_utf8(std::string& prologue) {
  const std::size_t key = prologue.find("encoding");
  if (!trim(prologue).starts_with("<?xml")) return;
  const std::size_t start = prologue.find_first_of("\"'", key) + 1;
  const std::size_t end = prologue.find_first_of("\"'", start);
  if (start > key && end < prologue.find("?>") &&
      !equal_ignoring_case(prologue.substr(start, end - start), "utf-8"))
    prologue.replace(start, end - start, "UTF-8");
}

}  // namespace

/// Cuts a text that is known to be XML into its elements' pieces. The values come from the real parser.
class Element::Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }

  Element read(XmlElement parsed) {
    Element element{std::string(parsed.name())};
    element.lead_ = up_to_tag();
    element.opener_ = take(rest_.find(parsed.name()) + parsed.name().size());
    for (const auto& [name, value, line] : parsed.attributes()) {
      const std::size_t quote = rest_.find_first_of("\"'");
      const std::size_t end = quote < rest_.size() ? rest_.find(rest_[quote], quote + 1) : quote;
      element.attributes_.push_back({std::string(name), std::string(value), take(end + 1)});
    }
    element.closer_ = take(rest_.find('>') + 1);
    if (element.closer_.ends_with("/>")) return element;
    for (const XmlElement child : parsed.children())
      element.children_.push_back(std::make_shared<Element>(read(child)));
    element.tail_ = up_to_tag();
    element.ending_ = take(rest_.find('>') + 1);
    return element;
  }

 private:
  std::string take(std::size_t bytes) {
    std::string taken(rest_.substr(0, bytes));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string up_to_tag() {
    std::size_t at = rest_.find('<');
    while (at != std::string_view::npos) {
      const std::string_view here = rest_.substr(at);
      const std::string_view ending = here.starts_with("<!--")        ? "-->"
                                      : here.starts_with("<![CDATA[") ? "]]>"
                                      : here.starts_with("<?")        ? "?>"
                                      : here.starts_with("<!")        ? ">"
                                                                      : "";
      if (ending.empty()) break;
      at = rest_.find('<', rest_.find(ending, at + (ending == "-->" ? 4 : 2)));
    }
    return take(at);
  }

  std::string_view rest_;
};

struct Element::Writer {
  std::vector<Start>* starts;
  std::string text;
  std::size_t counted = 0;
  LineNumber line = 1;

  void write(const Element& element) {
    text += element.lead_;
    if (starts) {
      if (!starts->empty() && element.lead_.find('\n') == std::string::npos) text += '\n';
      line += std::ranges::count(std::string_view(text).substr(std::exchange(counted, text.size())), '\n');
      starts->push_back({line, &element});
    }
    text += element.opener_;
    for (const Attribute& attribute : element.attributes_) text += attribute.source;
    text += element.closer_;
    for (const auto& child : element.children_) write(*child);
    text.append(element.tail_).append(element.ending_);
  }
};

Element::Element(std::string tag) : id_(next_id()), tag_(std::move(tag)), opener_("<" + tag_) {}

Element Element::parse(std::string_view text, const std::string& file) {
  XmlDocument document;
  Parser parser(text);
  Element root = parser.read(document.parse_with_one_root(text, file));
  root.ending_ += parser.rest();
  declare_utf8(root.lead_);
  return root;
}

std::string Element::text() const {
  Writer writer{nullptr};
  writer.write(*this);
  return std::move(writer.text);
}

std::string Element::text(std::vector<Start>& starts) const {
  Writer writer{&starts};
  writer.write(*this);
  return std::move(writer.text);
}

bool Element::is(std::string_view tags) const {
  for (std::size_t from = 0, end = 0; from < tags.size(); from = end + 1) {
    end = std::min(tags.find(' ', from), tags.size());
    if (equal_ignoring_case(tag_, tags.substr(from, end - from))) return true;
  }
  return false;
}

bool Element::has(std::string_view key) const {
  return std::ranges::any_of(attributes_,
                             [&](const Attribute& own) { return equal_ignoring_case(own.name, key); });
}

std::string Element::get(std::string_view key) const {
  const auto found = std::ranges::find_if(
      attributes_, [&](const Attribute& own) { return equal_ignoring_case(own.name, key); });
  return found == attributes_.end() ? "" : found->value;
}

Element& Element::set(std::string_view key, std::string_view value) {
  auto found = std::ranges::find_if(attributes_,
                                    [&](const Attribute& own) { return equal_ignoring_case(own.name, key); });
  if (value.empty()) {
    if (found != attributes_.end()) attributes_.erase(found);
    return *this;
  }
  if (found == attributes_.end()) found = attributes_.insert(found, {std::string(key), "", " "});
  if (found->value == value) return *this;
  found->value = value;
  found->source = found->source.substr(0, found->source.find_first_not_of(spaces)) + found->name + "=\"" +
                  escape_xml(value) + '"';
  return *this;
}

Element::Id Element::add(Element child) {
  const auto last = std::find_if(children_.rbegin(), children_.rend(),
                                 [&](const auto& own) { return own->is(child.tag_); });
  return insert(last == children_.rend() ? children_.size() : children_.rend() - last, std::move(child));
}

Element::Id Element::append(Element child) {
  return insert(children_.size(), std::move(child));
}

Element::Id Element::insert(std::size_t index, Element child) {
  const std::string own = indentation_of(lead_);
  if (closer_.ends_with("/>")) {
    closer_ = ">";
    ending_.insert(0, "</" + tag_ + ">");
  }
  if (children_.empty() && trim(tail_).empty()) tail_ = own;
  child.lead_ = children_.empty() ? own + "  " : indentation_of(children_.back()->lead_);
  if (!child.children_.empty()) {
    child.change_where([](const Element&) { return true; },
                       [&](Element& inner) { inner.lead_ = child.lead_ + "  "; });
    child.tail_ = child.lead_;
  }
  const Id id = child.id_;
  children_.insert(children_.begin() + static_cast<std::ptrdiff_t>(index),
                   std::make_shared<Element>(std::move(child)));
  return id;
}

void Element::for_each(FunctionRef<void(const Element&)> visit) const {
  for (const auto& child : children_) {
    visit(*child);
    child->for_each(visit);
  }
}

const Element* Element::find(Test test) const {
  for (const auto& child : children_) {
    if (const Element* found = test(*child) ? child.get() : child->find(test)) return found;
  }
  return nullptr;
}

void Element::change_where(Test test, FunctionRef<void(Element&)> change) {
  for (auto& child : children_) {
    const bool wanted = test(*child);
    if (!wanted && !child->find(test)) continue;
    auto copy = std::make_shared<Element>(*child);
    copy->change_where(test, change);
    if (wanted) change(*copy);
    child = std::move(copy);
  }
}

void Element::change(Id id, FunctionRef<void(Element&)> change) {
  id == id_ ? change(*this)
            : change_where([id](const Element& element) { return element.id_ == id; }, change);
}

void Element::remove_where(Test test) {
  std::string comments;
  std::vector<std::shared_ptr<const Element>> kept;
  for (auto& child : children_) {
    if (test(*child)) {
      comments += child->lead_.substr(0, child->lead_.find_last_not_of(spaces) + 1);
    } else if (comments.empty() && !child->find(test)) {
      kept.push_back(std::move(child));
    } else {
      auto copy = std::make_shared<Element>(*child);
      copy->lead_.insert(0, std::exchange(comments, ""));
      copy->remove_where(test);
      kept.push_back(std::move(copy));
    }
  }
  children_ = std::move(kept);
  tail_.insert(0, comments);
}

Element Element::twin() const {
  Element copy = *this;
  copy.id_ = next_id();
  copy.lead_ = indentation_of(lead_);
  for (auto& child : copy.children_) child = std::make_shared<Element>(child->twin());
  return copy;
}

}  // namespace throng::draft
