#pragma once

#include <string>

#include "support/files.h"

namespace throng::test {

/// A copy of the JuPedSim project of tests/data, to be changed.
class SampleProject {
 public:
  SampleProject();

  /// Of the first occurrence. Throws if there is none.
  SampleProject& replace(const std::string& file, const std::string& old_text, const std::string& new_text);

  std::string path(const std::string& file = "project.xml") const { return scratch_.path(file); }

 private:
  Scratch scratch_;
};

}  // namespace throng::test
