#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/reading.h"
#include "base/file.h"

namespace throng::analysis {

/// Lists who was outside the walls, and whose track has gaps. The first few become warnings, and all go to a
/// file.
class Irregularities {
 public:
  /// The file is there in the end only if something was found.
  explicit Irregularities(std::string path) : path_(std::move(path)) {}

  void add(const Reading& reading);

  /// Returns the warnings.
  std::vector<std::string> finish();

 private:
  struct Outing {
    std::int64_t first_frame;
    std::int64_t last_frame;
    std::int64_t frames;
    Vec2 start;
  };

  void list(std::string_view row);

  std::string path_;
  std::optional<AtomicFile> file_;
  std::map<std::uint32_t, Outing> outings_;
  std::vector<std::string> first_gaps_;
  std::size_t strays_ = 0;
  std::size_t gaps_ = 0;
};

}  // namespace throng::analysis
