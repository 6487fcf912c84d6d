#include "publishing/outputs.h"

#include <filesystem>

#include "base/error.h"
#include "base/file.h"
#include "recording/mcap.h"

namespace throng {

void require_distinct_files(const std::vector<std::string>& paths, std::size_t inputs) {
  for (std::size_t i = inputs; i < paths.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (paths[i].empty() || paths[j].empty() || !same_file(paths[i], paths[j])) continue;
      throw_at(paths[i], 0, "this file is named twice, so one use would overwrite the other");
    }
  }
}

void require_replaceable_log(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_fifo(path, ignored)) return;  // its reader would take a trial for the end
  const AtomicFile can_be_written(path);
  if (extension_of(path) == ".mcap" || !is_file(path)) return;
  const std::string head = File::open(path).read(0, mcap::magic.size());
  if (!head.empty() && head != mcap::magic)
    throw_at(path, 0, "this file is no log, and a log would replace it");
}

std::unique_ptr<LogWriter> open_log(const std::string& path, const std::optional<Stamped>& end) {
  return end ? std::make_unique<LogWriter>(File::extend(path), *end) : create_log(path);
}

}  // namespace throng
