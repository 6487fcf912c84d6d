#pragma once

#include "base/file.h"
#include "recording/tracks.h"

namespace throng {

enum class TextDialect {
  Plain,  ///< JuPedSim's, which PedPy reads: a header of comments, then "id frame x y z".
  Csv,    ///< A row of names, then "id,frame,time,x,y,z".
};

class TextTrackWriter : public TrackWriter {
 public:
  TextTrackWriter(const std::string& path, TextDialect dialect) : file_(path), dialect_(dialect) {}

 private:
  void begin(const Frame& first) override;
  void write_rows(const Frame& frame, Numbers numbers) override;
  void end() override { file_.commit(); }

  AtomicFile file_;
  TextDialect dialect_;
  double fps_ = 1;
};

/// Reads either dialect, with spaces, tabs, commas or semicolons between the values.
class TextTrackReader : public TrackReader {
 public:
  TextTrackReader(const std::string& path, const ReadOptions& options);

  /// The dialect, if the file starts as such a table does.
  static std::optional<TextDialect> dialect_of(const std::string& path);

  std::string_view format() const override { return names_ ? "csv" : "plain"; }

 private:
  enum Column : std::size_t { Id, Number, X, Y, Z, Time, Count };

  void read_comment(std::string_view comment, const std::vector<std::string_view>& cells);
  void place_columns(const std::vector<std::string_view>& cells);
  bool read_names(const std::vector<std::string_view>& cells);
  void read_row(const std::vector<std::string_view>& cells);
  void read_time(const std::vector<std::string_view>& cells);

  bool names_ = false;
  std::array<std::size_t, Count> places_{0, 1, 2, 3, 4, SIZE_MAX};
  std::string geometry_;
  Range timed_frames_ = Range::none();
  Range times_;  // at the first and the last of those
};

}  // namespace throng
