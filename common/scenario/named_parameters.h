#pragma once

#include <string>
#include <vector>

#include "base/xml.h"
#include "scenario/settings.h"

namespace throng {

/// Reads the <parameter> elements of a native scenario, with the values that the settings give them. Then it
/// replaces each ${expression} in the document's attributes by its value.
std::vector<NamedParameter> expand_parameters(XmlDocument& document, XmlElement root, Settings& settings,
                                              Problems& problems);

/// So that "${" in the text starts no expression.
std::string escape_expressions(std::string_view text);

}  // namespace throng
