#include "viewer/showing.h"

#include <fmt/core.h>

#include "base/program.h"
#include "base/text.h"
#include "recording/recording.h"

namespace throng {

Playback::Mode Showing::mode_for(const ViewerOptions& options) {
  if (options.records()) return Playback::Mode::EveryFrame;
  return options.file.empty() ? Playback::Mode::Newest : Playback::Mode::RealTime;
}

Showing::Showing(const ViewerOptions& options, View& view, const std::stop_token& stop)
    : options_(options), view_(view), stop_(stop), playback_(options.open_source(), mode_for(options), stop) {
  if (options.records()) recorder_.emplace(options.image_folder, options.overwrite);
}

bool Showing::advance(Clock::time_point deadline) {
  const std::optional<Frame> frame = playback_.take(deadline);
  if (!frame) return false;
  name_ = frame->layout->name;
  view_.show(*frame);
  if (recorder_) recorder_->save(*frame, view_.picture(options_.size));
  return true;
}

bool Showing::done() const {
  const auto shown = static_cast<std::int64_t>(playback_.tally().frames());
  return stop_.stop_requested() || shown >= options_.max_frames.value_or(INT64_MAX);
}

void Showing::finish() {
  const Source& source = playback_.source();
  const auto* recording = dynamic_cast<const Recording*>(&source);
  if (recording && playback_.ended()) {
    for (const std::string& line : recording->problems().report()) tell(line);
  } else if (source.malformed() > 0) {
    tell(fmt::format("warning: dropped {}", counted(source.malformed(), "malformed message")));
  }
  if (!recorder_) return;
  recorder_->finish();
  if (const auto missed = playback_.tally().missed())
    tell(fmt::format("warning: {} did not arrive", counted(missed, "frame")));
  print_result(fmt::format("{}: {}\n", options_.image_folder, counted(recorder_->saved(), "image")));
}

std::string Showing::status() const {
  const Source& source = playback_.source();
  const char* doing = !options_.file.empty()                   ? (playback_.ended() ? "End of" : "Playing")
                      : source.state() == SourceState::Waiting ? "Waiting for"
                      : source.state() == SourceState::Reconnecting ? "Reconnecting to"
                      : source.state() == SourceState::Ended        ? "End of the run at"
                                                                    : "Connected to";
  std::string text = fmt::format("{} {}", doing, source.name());
  if (const auto missed = playback_.tally().missed())
    text += fmt::format(", {} skipped", counted(missed, "frame"));
  if (const auto malformed = source.malformed()) text += ", " + counted(malformed, "malformed message");
  if (recorder_) text += fmt::format(", {} saved", counted(recorder_->saved(), "image"));
  return text;
}

}  // namespace throng
