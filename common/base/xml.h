#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace tinyxml2 {
class XMLDocument;
class XMLElement;
}  // namespace tinyxml2

namespace throng {

/// A view into an XmlDocument. Names are compared without regard to case, and values are trimmed.
class XmlElement {
 public:
  struct Attribute {
    std::string_view name;
    std::string_view value;
    LineNumber line;
  };

  explicit XmlElement(const tinyxml2::XMLElement* element) : element_(element) {}

  std::string_view name() const;
  bool is(std::string_view tag) const;
  LineNumber line() const;
  std::optional<std::string_view> attribute(std::string_view key) const;
  std::vector<Attribute> attributes() const;
  std::vector<XmlElement> children() const;

  /// The first text, other than white space, that stands directly inside the element.
  std::string_view text() const;
  LineNumber text_line() const;

 private:
  friend class XmlDocument;

  const tinyxml2::XMLElement* element_;
};

class XmlDocument {
 public:
  struct Fault {
    LineNumber line;
    std::string cause;
  };

  XmlDocument();
  XmlDocument(const XmlDocument&) = delete;
  XmlDocument& operator=(const XmlDocument&) = delete;
  ~XmlDocument();

  /// Replaces the content by UTF-8 text, or says why that is not XML. Entities are never fetched or expanded.
  std::optional<Fault> parse(std::string_view text);

  /// For the text of a file. Anything else is an InputError.
  XmlElement parse_with_one_root(std::string_view text, const std::string& file);

  /// XML allows one, but streams of messages have many.
  std::vector<XmlElement> roots() const;

  /// These replace a value that is there, which keeps its line.
  void set_attribute(XmlElement element, std::string_view name, const std::string& value);
  void set_text(XmlElement element, const std::string& text);

 private:
  std::unique_ptr<tinyxml2::XMLDocument> document_;
};

/// The name of the first element in lower case, or nothing. The start of a file is enough.
std::string root_tag_of(std::string_view text);

/// For the value of an attribute or the text of an element, of XML or HTML.
std::string escape_xml(std::string_view text);

/// Builds the text of one element, escaping the values.
class XmlTag {
 public:
  explicit XmlTag(std::string_view name) : text_("<") { text_ += name; }

  XmlTag& text(std::string_view key, std::string_view value);
  XmlTag& number(std::string_view key, double value);

  std::string opening() const { return text_ + ">"; }
  std::string closed() const { return text_ + " />"; }

 private:
  std::string text_;
};

}  // namespace throng
