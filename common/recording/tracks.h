#pragma once

#include <optional>
#include <vector>

#include "base/disk_array.h"
#include "geometry/segment_tree.h"
#include "recording/recording.h"
#include "stream/sink.h"

// What the trajectory formats share. They are tables with a row for each agent and frame.
namespace throng {

/// Gives frames and agents the numbers that they have in a table. It knows no runs, so a later one continues
/// the frames and the ids of those before.
class TrackWriter : public Sink {
 public:
  void write(const Frame& frame) final;
  void finish() final;

 protected:
  struct Numbers {
    std::int64_t frame;
    std::uint64_t id_offset;
  };

  virtual void begin(const Frame& first) = 0;
  virtual void write_rows(const Frame& frame, Numbers numbers) = 0;
  virtual void end() = 0;

 private:
  std::uint64_t run_ = 0;
  std::int64_t frame_offset_ = 0;
  std::int64_t next_frame_ = 0;
  std::uint64_t id_offset_ = 0;
  std::uint64_t next_id_ = 0;
};

/// A table that has been read whole, since its rows may come in any order. A long one is sorted on disk.
class TrackReader : public Recording {
 public:
  std::optional<Frame> next(const std::stop_token& stop) final;
  void seek(Stamp stamp) final;
  Stamp stamp() const final { return stamp_; }
  std::optional<StampRange> range() final;
  void use_scenery(const Layout& scenery) final;
  bool complete() const final { return complete_; }

 protected:
  struct Row {
    std::int64_t frame;
    std::uint32_t id;
    Vec2 position;
    float z = 0;
    float heading = 0;
    float radius = 0;
    float half_width = 0;
  };

  /// Which of a row's optional values the file has.
  struct Has {
    bool z = false;
    bool heading = false;
    bool shape = false;
  };

  explicit TrackReader(const std::string& path);

  /// From texts; a bad one is an InputError.
  static Row row_of(std::string_view id, std::string_view frame, std::string_view x, std::string_view y);

  /// Call it when all is read. What the options do not say, the file must have told.
  void index(const ReadOptions& options);

  Layout layout_;
  std::optional<double> own_fps_;
  std::optional<LengthUnit> own_unit_ = units::metres;
  DiskArray<Row> rows_{131'072};
  Has has_;
  bool complete_ = true;

 private:
  Stamp stamp_of(const Row& row) const { return to_stamp(static_cast<double>(row.frame) / layout_.fps); }

  LengthUnit settle_unit(const ReadOptions& options);
  Row in_metres(Row row) const;
  void share_layout();
  std::int32_t surface_under(const Row& row) const;

  std::shared_ptr<const Layout> shared_layout_;
  SegmentTree surfaces_;
  LengthUnit unit_ = units::metres;
  std::size_t cursor_ = 0;
  Stamp stamp_ = 0;
};

}  // namespace throng
