#pragma once

#include <vector>

#include "stream/sink.h"
#include "stream/source.h"

namespace throng::test {

/// A made-up run at 10 frames a second that uses every kind of content, far from (0, 0). One agent leaves and
/// one comes in each frame. All its numbers are ones that the stream holds exactly.
std::vector<Frame> made_up_run(int frames, std::uint32_t agents, std::uint32_t walls = 3);

/// Fails the test unless both show the same.
void expect_same(const Frame& actual, const Frame& expected);
void expect_same(const std::vector<Frame>& actual, const std::vector<Frame>& expected);

std::vector<Frame> read_all(Source& source);
void write_all(Sink& sink, const std::vector<Frame>& frames);

/// As a whole file, whose path it returns.
std::string write_recording(const std::string& path, const std::vector<Frame>& frames,
                            const std::string& format = "");

struct Collector : Sink {
  std::vector<Frame> frames;

  void write(const Frame& frame) override { frames.push_back(frame); }
  void finish() override {}
};

}  // namespace throng::test
