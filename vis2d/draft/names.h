#pragma once

#include <map>

#include "draft/element.h"

// The names by which elements refer to each other.
namespace throng::draft {

/// The attribute that names it.
std::string_view name_key(const Element& element);

/// Makes names that no element has.
class FreshNames {
 public:
  explicit FreshNames(const Element& root);

  /// "room 1", "room 2" and so on. A number at the end of the stem is dropped.
  std::string next(std::string stem);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> last_;
};

struct Renaming {
  const Element* element;  ///< As it was.
  std::string name;
};

/// Makes what referred to the elements use their new names. A name that another element still has is left.
void follow_names(Element& root, const std::vector<Renaming>& renamings);

/// Removes the elements, and all that would be left referring to nothing.
void remove_with_dependants(Element& root, Selection doomed);

}  // namespace throng::draft
