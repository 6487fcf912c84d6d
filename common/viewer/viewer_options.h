#pragma once

#include <QSize>
#include <memory>
#include <optional>
#include <string>

#include "base/command_line.h"
#include "net/live_input.h"

namespace throng {

/// The command line of a viewer. The short flags are those of PEDSIM's.
struct ViewerOptions {
  std::string file;
  std::optional<double> fps;
  LiveInput live;
  std::string image_folder;
  bool overwrite = false;
  QSize size{1280, 720};
  std::optional<std::int64_t> max_frames;
  bool quiet = false;

  void declare(Command& command);

  bool records() const { return !image_folder.empty(); }

  /// Options that make no sense together are an InputError, as is a source that cannot be opened.
  std::unique_ptr<Source> open_source() const;
};

}  // namespace throng
