#pragma once

#include "base/error.h"
#include "base/text.h"

namespace throng {

/// A suggestion for a name that none of the items has.
template <class Named>
std::string nearest_name(std::string_view name, const std::vector<Named>& items, const Problems& problems) {
  if (problems.warnings() + problems.errors() > 100) return "";  // each search reads all names
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items) names.push_back(item.name);
  return suggestion(name, names);
}

}  // namespace throng
