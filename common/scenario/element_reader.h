#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.h"
#include "base/number.h"
#include "base/xml.h"
#include "geometry/vec.h"
#include "scenario/scenario_files.h"

namespace throng {

/// Reads the attributes of one element. A bad value is noted as an error and reading goes on, and whatever
/// was not asked for gets a warning, so that nothing in a file is dropped in silence.
class ElementReader {
 public:
  /// Reads one element with `read`, then warns of the attributes, children and text that it left.
  /// `files` are for `visit_file`.
  static void visit(XmlElement element, Problems& problems, FunctionRef<void(ElementReader&)> read,
                    ScenarioFiles* files = nullptr);

  /// Visits the root of another file, whose path counts from the scenario's folder. If it cannot be found,
  /// that is an InputError; what is wrong inside it is noted.
  void visit_file(std::string_view path, std::string_view root_tag,
                  FunctionRef<void(ElementReader&)> read) const;

  Problems& problems() const { return problems_; }
  Place place() const { return {element_.line(), file_}; }
  void warn(const std::string& cause) const { problems_.warn(place(), cause); }
  void error(const std::string& cause) const { problems_.error(place(), cause); }
  bool has(std::string_view key) const { return value_of(key).has_value(); }

  /// From here on, and in all children and files that this visits, an empty attribute is one that is not
  /// there.
  void take_blank_as_missing() { blank_is_missing_ = true; }

  /// Hands the attribute, if it is there, to `take`, which throws an InputError for a bad value.
  void with(std::string_view key, FunctionRef<void(std::string_view)> take);

  /// The same for the element's text.
  void with_text(FunctionRef<void(std::string_view)> take);

  /// Of a tag that should come once. If it is repeated, the last one holds, with a warning.
  void child(std::string_view tag, FunctionRef<void(ElementReader&)> read);
  void required_child(std::string_view tag, FunctionRef<void(ElementReader&)> read);
  void child_text(std::string_view tag, FunctionRef<void(std::string_view)> take);

  /// For attributes that are understood and have no effect.
  void ignore(std::initializer_list<std::string_view> keys) {
    known_attributes_.insert(known_attributes_.end(), keys.begin(), keys.end());
  }

  /// For an element that is understood and does not apply, with all in it.
  void skip() { skipped_ = true; }

  /// These leave `value` as it is if the attribute is missing or bad.
  void read(std::string_view key, std::string& value);
  void read(std::string_view key, bool& value);
  void read(std::string_view key, double& value, Range range);
  void read(std::string_view key, std::optional<double>& value, Range range);

  /// The index of the attribute's value among the words.
  std::optional<std::size_t> choice(std::string_view key, const std::vector<std::string>& words);

  /// For these two, its absence is an error.
  std::string required_text(std::string_view key);
  void require(std::string_view key, double& value, Range range);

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
  ElementReader(XmlElement element, Problems& problems, std::uint32_t file)
      : element_(element), problems_(problems), file_(file) {}

  std::optional<std::string_view> value_of(std::string_view key) const;
  void visit_inner(XmlElement element, std::uint32_t file, FunctionRef<void(ElementReader&)> read) const;
  void warn_of_unread() const;

  XmlElement element_;
  Problems& problems_;
  std::uint32_t file_;
  ScenarioFiles* files_ = nullptr;
  bool blank_is_missing_ = false;
  bool skipped_ = false;
  bool text_read_ = false;
  std::vector<std::string> known_attributes_;
  std::vector<std::string> known_children_;
};

}  // namespace throng
