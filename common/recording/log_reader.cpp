#include "recording/log_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/containers.h"
#include "recording/log_format.h"

namespace throng {
namespace {

// With room to add to it.
Stamp stamp_of(std::uint64_t time) {
  return static_cast<Stamp>(std::min<std::uint64_t>(time, INT64_MAX / 2));
}

}  // namespace

LogReader::LogReader(File file) : Recording(file.name()), mcap_(std::move(file)) {
  mcap::Metadata metadata = mcap_.metadata(log_format::metadata_name);
  const std::optional<double> version = to_number(metadata[std::string(log_format::version_key)]);
  if (!version)
    throw_at(problems().file(), 0, "this MCAP file is not a Throng log, or is cut off in its header");
  if (*version > log_format::version) {
    throw_at(problems().file(), 0,
             fmt::format("this log has version {}, and this Throng reads up to version {}; use a newer one",
                         *version, log_format::version));
  }
}

std::optional<Frame> LogReader::next(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    if (std::optional<Frame> frame = scene_.take()) {
      if (stamp_ >= wanted_) return frame;
    } else if (const auto message = mcap_.next_message(unread_)) {
      if (!mcap_.topic(message->channel).starts_with(log_format::topic_prefix)) continue;
      stamp_ = stamp_of(message->time);
      if (!scene_.apply(message->data)) note_damage(next_chunk_ - 1);
    } else if (!load_next_chunk()) {
      set_state(SourceState::Ended);
      break;
    }
  }
  return std::nullopt;
}

void LogReader::seek(Stamp stamp) {
  mcap_.refresh();
  const std::vector<mcap::Reader::Chunk>& chunks = mcap_.chunks();
  const auto first =
      std::ranges::lower_bound(chunks, static_cast<std::uint64_t>(stamp), {}, &mcap::Reader::Chunk::end_time);
  const auto chunk = static_cast<std::size_t>(first - chunks.begin());
  wanted_ = stamp;
  set_state(SourceState::Connected);
  // To go a little ahead, reading on is quicker, and keeps the layout.
  if (stamp > stamp_ && chunk <= next_chunk_) return;
  next_chunk_ = chunk;
  stamp_ = -1;
  scene_.forget_runs();
  recall_studies(next_chunk_);
  recall_layout(next_chunk_, Topic::Reset);
  recall_layout(next_chunk_, Topic::Scenario);
  unread_ = ByteReader();
}

std::optional<StampRange> LogReader::range() {
  mcap_.refresh();
  const std::vector<mcap::Reader::Chunk>& chunks = mcap_.chunks();
  if (chunks.empty()) return std::nullopt;
  return StampRange{stamp_of(chunks.front().start_time), stamp_of(chunks.back().end_time)};
}

bool LogReader::scan_metrics(FunctionRef<void(Stamp, const MetricSample&)> visit) {
  if (scanned_chunks_ == mcap_.chunks().size()) mcap_.refresh();
  if (scanned_chunks_ == mcap_.chunks().size()) return false;
  const std::string records = mcap_.unpack(mcap_.chunks()[scanned_chunks_++]).value_or("");
  ByteReader unread(records);
  while (const auto message = mcap_.next_message(unread)) {
    if (mcap_.topic(message->channel) != log_format::name_of(Topic::Metrics)) continue;
    if (const auto sample = decode_metrics(message->data)) visit(stamp_of(message->time), *sample);
  }
  return true;
}

// Does nothing, and returns false, if the chunk lacks the needed topic.
bool LogReader::apply_only(std::size_t chunk, Topic needed, std::initializer_list<Topic> applied) {
  const auto is = [this](std::uint16_t channel, Topic topic) {
    return mcap_.topic(channel) == log_format::name_of(topic);
  };
  if (std::ranges::none_of(mcap_.chunks()[chunk].channels, [&](std::uint16_t id) { return is(id, needed); }))
    return false;
  load_chunk(chunk);
  while (const auto message = mcap_.next_message(unread_)) {
    if (std::ranges::any_of(applied, [&](Topic topic) { return is(message->channel, topic); }))
      scene_.apply(message->data);
  }
  return true;
}

// Applies the resets and scenarios of the last earlier chunk that has the topic.
void LogReader::recall_layout(std::size_t before_chunk, Topic topic) {
  for (std::size_t index = before_chunk; index-- > 0;) {
    if (apply_only(index, topic, {Topic::Reset, Topic::Scenario})) return;
  }
}

void LogReader::recall_studies(std::size_t before_chunk) {
  for (; study_chunks_ < before_chunk; ++study_chunks_)
    apply_only(study_chunks_, Topic::Study, {Topic::Study});
}

bool LogReader::load_next_chunk() {
  if (next_chunk_ == mcap_.chunks().size()) mcap_.refresh();
  if (next_chunk_ == mcap_.chunks().size()) return false;
  load_chunk(next_chunk_++);
  return true;
}

void LogReader::load_chunk(std::size_t index) {
  std::optional<std::string> records = mcap_.unpack(mcap_.chunks()[index]);
  if (!records) note_damage(index);
  records_ = std::move(records).value_or("");
  unread_ = ByteReader(records_);
}

void LogReader::note_damage(std::size_t chunk) {
  if (!damaged_chunks_.insert(chunk).second) return;
  const mcap::Reader::Chunk& damaged = mcap_.chunks()[chunk];
  skipped(0, fmt::format("the part from {:.6g} s to {:.6g} s is damaged and was skipped",
                         static_cast<double>(damaged.start_time) / 1e9,
                         static_cast<double>(damaged.end_time) / 1e9));
}

bool is_log(const std::string& path) {
  return File::open(path).read(0, mcap::magic.size()) == mcap::magic;
}

std::optional<Stamped> frame_of_log(const std::string& path, std::optional<Stamp> stamp) {
  if (!is_file(path) || !is_log(path)) return std::nullopt;
  LogReader log(File::open(path));
  log.seek(stamp.value_or(log.range().value_or(StampRange{}).last));
  std::optional<Frame> frame = log.next({});
  return frame ? std::optional(Stamped{log.stamp(), std::move(*frame)}) : std::nullopt;
}

LoggedRun last_run_of(const std::string& path) {
  const std::optional<Stamped> last = frame_of_log(path);
  if (!last) return {};
  const Stamp start = last->run_start();
  LogReader log(File::open(path));
  LoggedRun run{last->frame.layout->provenance.definition, {}, false};
  const auto note = [&](Stamp stamp, const MetricSample& sample) {
    if (stamp < start) return;
    run.from_start = run.from_start || sample.frame == 0;
    append(run.changes, sample.changes);
  };
  while (log.scan_metrics(note)) continue;
  return run;
}

}  // namespace throng
