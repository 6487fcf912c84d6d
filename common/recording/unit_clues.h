#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "geometry/vec.h"
#include "recording/read_options.h"

namespace throng {

/// Tells the unit of tracks that do not say it, where only one makes them those of people.
class UnitClues {
 public:
  struct Verdict {
    LengthUnit unit;
    std::string reason;
  };

  /// In the order of the frames.
  void add(std::uint32_t id, std::int64_t frame, Vec2 position, double z);

  std::optional<Verdict> verdict(std::optional<double> fps) const;

 private:
  struct Seen {
    std::int64_t frame;
    Vec2 position;
  };

  std::unordered_map<std::uint32_t, Seen> last_seen_;
  std::size_t rows_ = 0;
  double walked_ = 0;
  double frames_walked_ = 0;
  Range heights_ = Range::none();
};

}  // namespace throng
