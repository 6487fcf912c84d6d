#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.h"
#include "base/number.h"
#include "base/xml.h"
#include "geometry/vec.h"

namespace throng {

/// Reads the attributes of one element. A bad value is noted as an error and reading goes on, and whatever
/// was not asked for gets a warning, so that nothing in a file is dropped in silence.
class ElementReader {
 public:
  /// Reads one element with `read`, then warns of the attributes, children and text that it left.
  static void visit(XmlElement element, Problems& problems, FunctionRef<void(ElementReader&)> read);

  LineNumber line() const { return element_.line(); }
  void warn(const std::string& cause) const { problems_.warn(line(), cause); }
  void error(const std::string& cause) const { problems_.error(line(), cause); }
  bool has(std::string_view key) const { return element_.attribute(key).has_value(); }

  /// Hands the attribute, if it is there, to `take`, which throws an InputError for a bad value.
  void with(std::string_view key, FunctionRef<void(std::string_view)> take);

  /// These leave `value` as it is if the attribute is missing or bad.
  void read(std::string_view key, std::string& value);
  void read(std::string_view key, bool& value);
  void read(std::string_view key, double& value, Range range);
  void read(std::string_view key, std::optional<double>& value, Range range);

  /// The index of the attribute's value among the words.
  std::optional<std::size_t> choice(std::string_view key, const std::vector<std::string>& words);

  /// Its absence is an error.
  std::string required_text(std::string_view key);

  /// A missing coordinate is 0, as in PEDSIM, and gets a warning.
  Vec2 point(std::string_view x_key, std::string_view y_key);

  /// Visits the children with this tag. Calls for different tags may come in any order.
  void children(std::string_view tag, FunctionRef<void(ElementReader&)> read) {
    children(std::initializer_list<std::string_view>{tag}, read);
  }

  /// The same for several tags, in the order of the file.
  void children(std::initializer_list<std::string_view> tags, FunctionRef<void(ElementReader&)> read);

  bool is(std::string_view tag) const { return element_.is(tag); }

 private:
  ElementReader(XmlElement element, Problems& problems) : element_(element), problems_(problems) {}

  void warn_of_unread() const;

  XmlElement element_;
  Problems& problems_;
  std::vector<std::string> known_attributes_;
  std::vector<std::string> known_children_;
};

}  // namespace throng
