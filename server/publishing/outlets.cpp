#include "publishing/outlets.h"

#include <utility>

#include "base/file.h"
#include "recording/formats.h"

namespace throng {

void Outlets::record(const std::string& path) {
  std::vector<std::string> paths = paths_;
  paths.push_back(path);
  require_distinct_files(paths);
  files_.add(create_recording(path));
  paths_ = paths;
}

// The log comes last, because it empties an older file at once.
std::string Outlets::serve(PublishingOptions options, const std::string& log) {
  if (publishing_) throw InputError("this run is being served already");
  if (!log.empty()) {
    paths_.push_back(log);
    require_distinct_files(paths_);
    require_replaceable_log(log);
  }
  options_ = std::move(options);
  publishing_.emplace(options_, log);
  if (!log.empty()) files_.add(open_log(log, std::nullopt));
  publishing_->announce({});
  return publishing_->address();
}

void Outlets::await_viewer() {
  if (!publishing_ || std::exchange(begun_, true)) return;
  publishing_->await_viewer();
  pilot_.emplace(publishing_->pilot_options(infinity, [] {}));
}

void Outlets::write(const Frame& frame) {
  files_.write(frame);
  if (publishing_) publishing_->write(frame);
}

void Outlets::finish() {
  files_.finish();
  if (publishing_) publishing_->finish();
}

}  // namespace throng
