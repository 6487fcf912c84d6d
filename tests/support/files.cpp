#include "support/files.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "base/error.h"
#include "base/file.h"

namespace throng::test {

namespace fs = std::filesystem;

Scratch::Scratch() : folder_((fs::temp_directory_path() / "throng-test-XXXXXX").string()) {
  if (!::mkdtemp(folder_.data())) throw RunError("no scratch folder");
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::path(const std::string& name) const {
  return path_within(folder_, name);
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
  File::create(path(name)).write(bytes);
  return path(name);
}

std::string read_file(const std::string& path) {
  return File::open(path).read(0, SIZE_MAX);
}

bool exists(const std::string& path) {
  return fs::exists(path);
}

std::vector<std::string> files_in(const std::string& folder, const std::string& extension) {
  std::vector<std::string> files;
  if (!exists(folder)) return files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_directory() && entry.path().string().ends_with(extension)) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::string source_path(const std::string& relative) {
  return path_within(THRONG_SOURCE_DIR, relative);
}

std::string build_path(const std::string& relative) {
  return path_within(THRONG_BINARY_DIR, relative);
}

std::string corpus_path(const std::string& relative) {
  const char* corpus = std::getenv("THRONG_CORPUS");
  return corpus && *corpus ? path_within(corpus, relative) : "";
}

std::string input_error_of(FunctionRef<void()> act) {
  try {
    act();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace throng::test
