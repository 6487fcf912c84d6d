#include "recording/unit_clues.h"

#include <fmt/core.h>

#include <algorithm>

namespace throng {

void UnitClues::add(std::uint32_t id, std::int64_t frame, Vec2 position, double z) {
  constexpr std::size_t enough_rows = 100'000;
  if (++rows_ > enough_rows) return;
  heights_.add(z);
  Seen& seen = last_seen_.try_emplace(id, Seen{frame, position}).first->second;
  walked_ += distance(seen.position, position);
  frames_walked_ += static_cast<double>(frame - seen.frame);
  seen = {frame, position};
}

// In an experiment, z is the height of the body. Without that, people in centimetres who hardly move could be
// people in metres who run, so only a walking pace counts.
std::optional<UnitClues::Verdict> UnitClues::verdict(std::optional<double> fps) const {
  constexpr Range body_heights{0.8, 2.3};  // m
  constexpr Range paces{0.25, 2.4};        // m/s; less than a factor of ten
  constexpr Range possible{0.03, 10};
  const double speed = fps && frames_walked_ > 0 ? *fps * walked_ / frames_walked_ : 0;
  for (const LengthUnit unit : {units::metres, units::centimetres, units::millimetres}) {
    const Range tall{heights_.min / unit.per_metre, heights_.max / unit.per_metre};
    if (body_heights.contains(tall.min) && body_heights.contains(tall.max) &&
        (speed == 0 || possible.contains(speed / unit.per_metre)))
      return Verdict{unit, fmt::format("people are up to {:.2f} m tall", tall.max)};
  }
  for (const LengthUnit unit : {units::metres, units::centimetres, units::millimetres}) {
    if (paces.contains(speed / unit.per_metre))
      return Verdict{unit, fmt::format("people walk at {:.2f} m/s", speed / unit.per_metre)};
  }
  return std::nullopt;
}

}  // namespace throng
