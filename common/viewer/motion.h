#pragma once

#include "stream/frame.h"

namespace throng {

/// Whether the source tells only where people are, as trajectory files and PEDSIM do.
bool lacks_motion(const Frame& frame);

/// Works out speeds and headings for such frames, each from the one before.
class Motion {
 public:
  void add_to(Frame& frame);

 private:
  std::optional<Frame> before_;
};

}  // namespace throng
