#pragma once

#include <set>

#include "recording/mcap_reader.h"
#include "recording/recording.h"
#include "stream/encoder.h"
#include "stream/scene.h"

namespace throng {

/// Reads a log: a whole one, one that was cut short, or one that is still being written. In the last case
/// `next` returns nothing at the present end, and more frames when asked again later.
class LogReader : public Recording {
 public:
  explicit LogReader(File file);

  std::optional<Frame> next(const std::stop_token& stop) override;
  std::string_view format() const override { return "mcap"; }
  void seek(Stamp stamp) override;
  Stamp stamp() const override { return stamp_; }
  std::optional<StampRange> range() override;
  bool complete() const override { return mcap_.finished() && damaged_chunks_.empty(); }

  /// Visits the metrics of the next chunk that this has not yet scanned, much faster than `next` would. False
  /// if there is none, for now.
  bool scan_metrics(FunctionRef<void(Stamp, const MetricSample&)> visit);

 private:
  void load_chunk(std::size_t index);
  bool load_next_chunk();
  void recall_layout(std::size_t before_chunk, Topic topic);
  void recall_studies(std::size_t before_chunk);
  bool apply_only(std::size_t chunk, Topic needed, std::initializer_list<Topic> applied);
  void note_damage(std::size_t chunk);

  mcap::Reader mcap_;
  Scene scene_;
  std::size_t next_chunk_ = 0;
  std::string records_;
  ByteReader unread_;
  Stamp wanted_ = 0;
  Stamp stamp_ = -1;
  std::size_t scanned_chunks_ = 0;
  std::size_t study_chunks_ = 0;  // from the start, whose rows of a study's table the scene has had
  std::set<std::size_t> damaged_chunks_;
};

/// What it takes to simulate the last run of a log again.
struct LoggedRun {
  std::string definition;  ///< Empty if the log holds none.
  std::vector<Change> changes;
  bool from_start = true;  ///< Otherwise earlier changes may be missing.
};

bool is_log(const std::string& path);
/// The first frame at or after the stamp or, without one, the last. Nothing if there is none, or no such log.
std::optional<Stamped> frame_of_log(const std::string& path, std::optional<Stamp> stamp = std::nullopt);
LoggedRun last_run_of(const std::string& path);

}  // namespace throng
