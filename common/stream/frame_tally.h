#pragma once

#include <cstdint>

#include "stream/frame.h"

namespace throng {

/// Counts the frames of a stream, its runs, and the frames that are missing between those that came.
class FrameTally {
 public:
  void count(const Frame& frame) {
    if (frame.layout->run == run_) {
      missed_ += frame.index - index_ - 1;
    } else {
      ++runs_;
    }
    run_ = frame.layout->run;
    index_ = frame.index;
    ++frames_;
  }

  std::uint64_t frames() const { return frames_; }
  std::uint64_t missed() const { return missed_; }
  std::uint64_t runs() const { return runs_; }

 private:
  std::uint64_t run_ = 0;
  std::int64_t index_ = 0;
  std::uint64_t frames_ = 0;
  std::uint64_t missed_ = 0;
  std::uint64_t runs_ = 0;
};

}  // namespace throng
