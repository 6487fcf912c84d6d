#pragma once

#include "base/file.h"
#include "stream/sink.h"

namespace throng {

/// JuPedSim's plain format, which PedPy reads: a header of comments, then "id frame x y z" in metres.
class PlainTrajectoryWriter : public Sink {
 public:
  explicit PlainTrajectoryWriter(const std::string& path) : file_(path) {}

  void write(const Frame& frame) override;
  void finish() override;

 private:
  void write_header(const Layout& layout);

  AtomicFile file_;
  std::uint64_t run_ = 0;

  // The format knows no runs, so a later one continues the frames and the ids of those before.
  std::int64_t frame_offset_ = 0;
  std::int64_t next_frame_ = 0;
  std::uint64_t id_offset_ = 0;
  std::uint64_t next_id_ = 0;
};

}  // namespace throng
