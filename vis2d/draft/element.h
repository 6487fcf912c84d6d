#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/function_ref.h"

namespace throng::draft {

/// An XML element that remembers how it was written, so that what is not edited is saved as it was: comments,
/// spacing, expressions, and all that no reader knows. Copies share their children, which makes undo cheap.
class Element {
 public:
  /// It stays with an element through edits and undo.
  using Id = std::uint64_t;
  using Test = FunctionRef<bool(const Element&)>;

  struct Attribute {
    std::string name;
    std::string value;
    std::string source;  ///< From the space before its name to its closing quote.
  };

  struct Start {
    LineNumber line;
    const Element* element;
  };

  explicit Element(std::string tag);

  /// The root of a UTF-8 text, with what stands before and after it. Broken XML is an InputError.
  static Element parse(std::string_view text, const std::string& file);

  std::string text() const;

  /// The same with each element on a line of its own, so that a line tells which is meant.
  std::string text(std::vector<Start>& starts) const;

  Id id() const { return id_; }
  const std::string& tag() const { return tag_; }

  /// Whether its tag is one of these, which spaces part.
  bool is(std::string_view tags) const;

  const std::vector<Attribute>& attributes() const { return attributes_; }
  bool has(std::string_view key) const;

  /// Empty if it is missing.
  std::string get(std::string_view key) const;

  /// An empty value takes the attribute away.
  Element& set(std::string_view key, std::string_view value);

  const std::vector<std::shared_ptr<const Element>>& children() const { return children_; }

  /// After the last child of the same tag, or else at the end. Returns its id.
  Id add(Element child);
  Id append(Element child);

  // These go through all below it.
  void for_each(FunctionRef<void(const Element&)> visit) const;
  const Element* find(Test test) const;
  void change_where(Test test, FunctionRef<void(Element&)> change);
  void change(Id id, FunctionRef<void(Element&)> change);

  /// The comments before them stay.
  void remove_where(Test test);

  /// With new ids throughout, and without the comments before it.
  Element twin() const;

 private:
  class Parser;
  struct Writer;

  Id insert(std::size_t index, Element child);

  Id id_;
  std::string tag_;
  std::string lead_;    // what stands between it and the tag before
  std::string opener_;  // up to the end of its name
  std::vector<Attribute> attributes_;
  std::string closer_ = "/>";  // of the start tag
  std::vector<std::shared_ptr<const Element>> children_;
  std::string tail_;    // after the last child
  std::string ending_;  // the end tag, and for the root all after it
};

using Selection = std::set<Element::Id>;

}  // namespace throng::draft
