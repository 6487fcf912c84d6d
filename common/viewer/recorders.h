#pragma once

#include <QImage>
#include <memory>
#include <string>

#include "stream/frame.h"

namespace throng {

/// Where the pictures of a recording go.
class Recorder {
 public:
  virtual ~Recorder() = default;

  virtual void save(const Frame& frame, const QImage& picture) = 0;

  /// Returns a line such as "out: 21 images".
  virtual std::string finish() = 0;
};

bool holds_images(const std::string& folder);

/// PNG files named by their frame. A later run of a stream continues the numbers. A folder that holds an
/// earlier recording is an InputError unless that may be overwritten, which the first picture then does.
std::unique_ptr<Recorder> record_images(const std::string& folder, bool overwrite);

/// Through ffmpeg, in the format that the extension names. A second of the video shows `speed` simulated
/// ones. The file appears whole or not at all. It is an InputError if ffmpeg is missing.
std::unique_ptr<Recorder> record_video(const std::string& path, bool overwrite, double speed);

}  // namespace throng
