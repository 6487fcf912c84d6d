#include "analysis/area_states.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"

namespace throng::analysis {

void SteadyStates::add(std::int64_t frame, Sample sample) {
  // Tables have three decimals, and a series must give the same from one as from the tracks.
  if (sample.density >= 0.0005) series_.push_back({frame, sample});
}

std::int64_t SteadyStates::number_of(std::size_t place) const {
  if (counts_rows_) return static_cast<std::int64_t>(place);
  return place < series_.size() ? series_[place].frame : series_.back().frame + 1;
}

Stretch SteadyStates::stretch_of(Range frames) const {
  constexpr std::size_t fewest = 10;
  std::optional<Stretch> stretch;
  for (std::size_t place = 0; place < series_.size(); ++place) {
    if (frames.contains(static_cast<double>(number_of(place))))
      stretch = {stretch ? stretch->first : place, place};
  }
  if (stretch && stretch->size() >= fewest) return *stretch;
  throw InputError(fmt::format("fewer than {} of the reference frames {} to {} have a density", fewest,
                               frames.min, frames.max));
}

void SteadyStates::detect(const std::optional<ReferenceFrames>& frames) {
  detections_ =
      frames ? std::vector{analysis::detect(series_, {stretch_of((*frames)[0]), stretch_of((*frames)[1])})}
             : detect_all(series_);
  for (const Detection& detection : detections_) {
    for (const Stretch stretch : detection.steady) {
      states_.push_back({stretch, detection.cusums[0].reference,
                         moments_of(series_, &Sample::density, stretch),
                         moments_of(series_, &Sample::speed, stretch)});
    }
  }
  std::ranges::sort(states_, {}, [](const State& state) { return state.stretch.first; });
}

}  // namespace throng::analysis
