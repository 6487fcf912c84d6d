#pragma once

#include <string>
#include <vector>

namespace throng::draft {

/// A file of any format, as native text.
struct Opened {
  std::string text;
  bool native = false;                ///< The text is the file's own, so it may be saved there.
  std::vector<std::string> warnings;  ///< Of the conversion.
};

/// A file that cannot be read is an InputError. A native one may have any fault but broken XML.
Opened open_scenario(const std::string& path);

/// Whether saving there would replace something else than a native scenario.
bool holds_foreign(const std::string& path);

}  // namespace throng::draft
