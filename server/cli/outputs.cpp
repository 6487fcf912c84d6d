#include "cli/outputs.h"

#include "base/error.h"
#include "base/file.h"

namespace throng::cli {

void require_distinct_files(const std::vector<std::string>& paths) {
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (paths[i].empty() || paths[j].empty() || !same_file(paths[i], paths[j])) continue;
      throw_at(paths[i], 0, "this file is named twice, so one use would overwrite the other");
    }
  }
}

}  // namespace throng::cli
