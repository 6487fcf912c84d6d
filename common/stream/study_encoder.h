#pragma once

#include "stream/encoder.h"

namespace throng {

/// Tells one receiver the rows of a study's table.
class StudyEncoder {
 public:
  explicit StudyEncoder(MessageSize size) : size_(size) {}

  /// What it lacks for this frame, if the frame is of a study.
  Messages news(const Frame& frame);
  /// The heading and some more of the rows that it has been told, round and round, in case they were lost.
  Messages repeat(std::size_t rows);

 private:
  Messages encode(std::size_t begin, std::size_t end) const;

  MessageSize size_;
  std::shared_ptr<const TrialTable> table_;
  std::uint64_t run_ = 0;
  std::size_t told_ = 0;
  std::size_t repeated_ = 0;
};

}  // namespace throng
