#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

// The rows of a table in text, however it was saved.
namespace throng {

using Cells = std::vector<std::string_view>;

/// Parted by spaces, tabs, commas or semicolons, and without their quotes. A row has at least four. Between
/// commas or semicolons an empty one keeps its place.
void read_cells(std::string_view line, Cells& cells);

/// A row with a value too few or too many would put the others in the wrong columns. Only the last may be
/// short, as it is in a file that was cut off.
class RowWidth {
 public:
  explicit RowWidth(std::string path) : path_(std::move(path)) {}

  /// Without one, the first row is the measure.
  void take_heading(const Cells& names);

  /// A row that is too long, or that follows a short one, is an InputError.
  bool is_whole(const Cells& cells, LineNumber line);

  /// 0 if there was none.
  LineNumber short_row() const { return short_row_; }

 private:
  std::string path_;
  std::size_t width_ = 0;
  const char* measure_ = "the first row";
  LineNumber short_row_ = 0;
};

/// Alone, "1,234" may as well group thousands. But semicolons, or any "1,23" before it, show that commas are
/// decimal.
class DecimalCommas {
 public:
  /// The cells then point to a copy of the line, with points.
  void settle(std::string_view line, Cells& cells);

 private:
  bool known_ = false;
  std::string copy_;
};

}  // namespace throng
