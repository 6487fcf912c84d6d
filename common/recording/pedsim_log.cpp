#include "recording/pedsim_log.h"

#include "base/limits.h"
#include "base/text.h"

namespace throng {

PedsimLogReader::PedsimLogReader(const std::string& path, std::optional<double> fps)
    : Recording(path),
      fps_(fps),
      file_(path, limits::text_line_bytes),
      decoder_(std::make_unique<PedsimDecoder>(fps)) {}

// <scenario> does not tell, since it also starts a scenario file.
bool PedsimLogReader::recognises(const std::string& path) {
  TextFile file = TextFile::start_of(path);
  for (auto line = file.next_line(); line && file.line_number() <= 100; line = file.next_line()) {
    const std::string text = lower_case(trim(*line).substr(0, 1000));
    if (!text.starts_with('<')) continue;
    for (const char* start : {"<timestep ", "<position ", "<reset"}) {
      if (text.find(start) != std::string::npos) return true;
    }
  }
  return false;
}

std::optional<Frame> PedsimLogReader::next(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    if (std::optional<Frame> frame = decoder_->take()) {
      stamp_ = clock_.stamp(*frame);
      if (stamp_ >= wanted_) return frame;
    } else if (state() == SourceState::Ended) {
      break;
    } else if (const auto line = file_.next_line()) {
      read_line(trim(*line));
    } else {
      decoder_->flush();
      set_state(SourceState::Ended);
    }
  }
  return std::nullopt;
}

void PedsimLogReader::read_line(std::string_view line) {
  if (line.empty()) return;
  const std::optional<std::string> problem = decoder_->apply(line);
  if (file_.line_number() <= lines_checked_) return;
  lines_checked_ = file_.line_number();
  last_line_torn_ = !line.ends_with('>');
  if (problem) skipped(file_.line_number(), *problem + "; skipped");
}

// There is no index, so going back means starting again.
void PedsimLogReader::seek(Stamp stamp) {
  wanted_ = stamp;
  if (stamp > stamp_) return;
  file_ = TextFile(problems().file(), limits::text_line_bytes);
  decoder_ = std::make_unique<PedsimDecoder>(fps_);
  clock_ = {};
  stamp_ = -1;
  set_state(SourceState::Connected);
}

PedsimLogWriter::PedsimLogWriter(const std::string& path) : file_(path), encoder_(limits::mebibyte) {}

void PedsimLogWriter::write(const Frame& frame) {
  for (const std::string& elements : encoder_.encode(frame)) file_.write(elements);
}

}  // namespace throng
