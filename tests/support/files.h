#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.h"

namespace throng::test {

/// A folder that is removed with all in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const;

  /// Returns the path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::string folder_;
};

std::string read_file(const std::string& path);
bool exists(const std::string& path);

/// In and below the folder, sorted. None if it does not exist.
std::vector<std::string> files_in(const std::string& folder, const std::string& extension = "");

std::string source_path(const std::string& relative);
std::string build_path(const std::string& relative);

/// Of the real files that THRONG_CORPUS names, which belong to others. Empty if it is not set.
std::string corpus_path(const std::string& relative);

#define SKIP_WITHOUT_CORPUS() \
  if (::throng::test::corpus_path("").empty()) GTEST_SKIP() << "THRONG_CORPUS is not set"

/// What the InputError that `act` throws says, or "no error".
std::string input_error_of(FunctionRef<void()> act);

}  // namespace throng::test
