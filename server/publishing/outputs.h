#pragma once

#include <string>
#include <vector>

#include "recording/log_writer.h"

namespace throng {

/// The files that a run's frames go to. They get no overlay that only some viewer asked for.
class Recordings : public Sinks {
 public:
  explicit Recordings(OverlaySet overlays = {}) : overlays_(overlays) {}

  void write(const Frame& frame) override { Sinks::write(frame.with_only(overlays_)); }

 private:
  OverlaySet overlays_;
};

/// Refuses a command that would write over one of its `inputs`, which come first, or write two things to one
/// file. Empty paths do not count.
void require_distinct_files(const std::vector<std::string>& paths, std::size_t inputs = 1);

/// Refuses a place for a log that cannot be written, or where another kind of file lies.
void require_replaceable_log(const std::string& path);

/// Goes on after `end` if there is one, and otherwise starts afresh.
std::unique_ptr<LogWriter> open_log(const std::string& path, const std::optional<Stamped>& end);

}  // namespace throng
