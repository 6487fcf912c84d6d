#pragma once

#include "draft/edit.h"

namespace throng::draft {

/// A row of the property panel: mostly an attribute, of one element or of several alike.
struct Property {
  std::string section;
  std::string key;
  std::string label;
  std::string unit;
  std::string fallback;  ///< What holds while it is empty.
  std::string help;
  std::vector<std::string> choices;
  Selection owners;   ///< Empty for a <model> that is not there yet.
  std::string value;  ///< Empty if the owners differ.
};

/// Without a selection, those of the scenario, its named parameters, its model and the floor's background.
std::vector<Property> properties_of(const Level& level, const Selection& selection);

/// An empty value takes the attribute away. A new name is followed by all that refer to it.
Edit set_property(const Level& level, const Property& property, std::string_view value,
                  const Selection& selection);

}  // namespace throng::draft
