#pragma once

#include <QImage>
#include <future>
#include <string>

#include "stream/frame.h"

namespace throng {

/// Saves pictures as PNG files named by their frame. A later run of a stream continues the numbers.
class FrameRecorder {
 public:
  /// Makes the folder. If it holds an earlier recording, that is an InputError or, with `overwrite`, is
  /// removed.
  FrameRecorder(std::string folder, bool overwrite);

  /// Returns while the picture is still being compressed. An error is thrown by the next call.
  void save(const Frame& frame, QImage picture);

  void finish();

  std::int64_t saved() const { return saved_; }

 private:
  std::string folder_;
  std::uint64_t run_ = 0;
  std::int64_t offset_ = 0;
  std::int64_t next_number_ = 0;
  std::int64_t saved_ = 0;
  std::future<void> saving_;
};

}  // namespace throng
