#include "base/xml.h"

#include <tinyxml2.h>

#include <algorithm>

#include "base/number.h"
#include "base/text.h"

namespace throng {
namespace {

std::vector<XmlElement> elements_in(const tinyxml2::XMLNode& node) {
  std::vector<XmlElement> elements;
  for (const auto* child = node.FirstChildElement(); child; child = child->NextSiblingElement()) {
    elements.emplace_back(child);
  }
  return elements;
}

const tinyxml2::XMLNode* first_text(const tinyxml2::XMLNode& parent) {
  const tinyxml2::XMLNode* node = parent.FirstChild();
  while (node && (!node->ToText() || trim(node->Value()).empty())) node = node->NextSibling();
  return node;
}

const char* cause_of(tinyxml2::XMLError error) {
  switch (error) {
    case tinyxml2::XML_ERROR_EMPTY_DOCUMENT:
      return "the file is empty";
    case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
      return "an attribute is repeated or is not of the form name=\"value\"";
    case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
      return "the element that starts here is not closed, or is closed under another name";
    case tinyxml2::XML_ERROR_PARSING_COMMENT:
      return "a comment is not closed";
    case tinyxml2::XML_ERROR_PARSING_DECLARATION:
      return "the <?xml ...?> declaration is broken or does not come first";
    case tinyxml2::XML_ERROR_PARSING_TEXT:
      return "this is not XML, or the file is cut off";
    case tinyxml2::XML_ELEMENT_DEPTH_EXCEEDED:
      return "elements are nested too deeply";
    default:
      return "the element that starts here is broken or cut off";
  }
}

}  // namespace

std::string_view XmlElement::name() const {
  return element_->Name();
}

bool XmlElement::is(std::string_view tag) const {
  return equal_ignoring_case(name(), tag);
}

LineNumber XmlElement::line() const {
  return element_->GetLineNum();
}

std::optional<std::string_view> XmlElement::attribute(std::string_view key) const {
  for (const auto* found = element_->FirstAttribute(); found; found = found->Next()) {
    if (equal_ignoring_case(found->Name(), key)) return trim(found->Value());
  }
  return std::nullopt;
}

std::vector<XmlElement::Attribute> XmlElement::attributes() const {
  std::vector<Attribute> all;
  for (const auto* found = element_->FirstAttribute(); found; found = found->Next()) {
    all.push_back({found->Name(), trim(found->Value()), found->GetLineNum()});
  }
  return all;
}

std::vector<XmlElement> XmlElement::children() const {
  return elements_in(*element_);
}

std::string_view XmlElement::text() const {
  const tinyxml2::XMLNode* node = first_text(*element_);
  return node ? trim(node->Value()) : std::string_view();
}

LineNumber XmlElement::text_line() const {
  const tinyxml2::XMLNode* node = first_text(*element_);
  return node ? node->GetLineNum() : line();
}

XmlDocument::XmlDocument() : document_(std::make_unique<tinyxml2::XMLDocument>()) {}

XmlDocument::~XmlDocument() = default;

std::optional<XmlDocument::Fault> XmlDocument::parse(std::string_view text) {
  // tinyxml2 would take a zero byte for the end of the text.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    return Fault{1 + std::ranges::count(text.substr(0, zero), '\n'), "this is binary data, not XML"};
  }
  const tinyxml2::XMLError error = document_->Parse(text.data(), text.size());
  if (error == tinyxml2::XML_SUCCESS) return std::nullopt;
  return Fault{document_->ErrorLineNum(), cause_of(error)};
}

std::vector<XmlElement> XmlDocument::roots() const {
  return elements_in(*document_);
}

// NOLINTBEGIN(readability-convert-member-functions-to-static): only who may change the document can do this.
void XmlDocument::set_attribute(XmlElement element, std::string_view name, const std::string& value) {
  const_cast<tinyxml2::XMLElement*>(element.element_)->SetAttribute(std::string(name).c_str(), value.c_str());
}

void XmlDocument::set_text(XmlElement element, const std::string& text) {
  if (const tinyxml2::XMLNode* node = first_text(*element.element_))
    const_cast<tinyxml2::XMLNode*>(node)->SetValue(text.c_str());
}
// NOLINTEND(readability-convert-member-functions-to-static)

XmlElement XmlDocument::parse_with_one_root(std::string_view text, const std::string& file) {
  if (const auto fault = parse(text)) throw_at(file, fault->line, fault->cause);
  const std::vector<XmlElement> all = roots();
  if (all.empty()) throw_at(file, 0, "the file holds no element");
  if (all.size() > 1)
    throw_at(file, all[1].line(), "the file may have one top-level element, and here is a second");
  return all.front();
}

std::string root_tag_of(std::string_view text) {
  for (text = trim(text); text.starts_with("<?") || text.starts_with("<!"); text = trim(text)) {
    const std::string_view ending = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(ending);
    if (end == std::string_view::npos) return "";
    text.remove_prefix(end + ending.size());
  }
  return text.starts_with('<') ? lower_case(text.substr(1, text.find_first_of(" \t\n/>") - 1)) : "";
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("&<>\"\t\n\r").find(c) == std::string_view::npos) {
      escaped +=
          static_cast<unsigned char>(c) < 0x20 ? ' ' : c;  // XML cannot hold the other control characters
    } else if (c < ' ') {
      escaped.append("&#").append(std::to_string(c)).append(";");
    } else {
      escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;";
    }
  }
  return escaped;
}

XmlTag& XmlTag::text(std::string_view key, std::string_view value) {
  text_.append(" ").append(key).append("=\"").append(escape_xml(value)).append("\"");
  return *this;
}

XmlTag& XmlTag::number(std::string_view key, double value) {
  return text(key, format_number(value));
}

}  // namespace throng
