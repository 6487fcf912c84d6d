#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/file.h"

namespace throng {

class TextConverter;

/// Reads a text file of any length line by line, as UTF-8, however it was saved: with or without a byte-order
/// mark, in UTF-16 or UTF-32, in the encoding that its XML declaration names, or else in Windows-1252, and
/// with any line ending. All readers of text go through here.
class TextFile {
 public:
  /// A longer line than `max_line_bytes` is an InputError.
  TextFile(const std::string& path, std::size_t max_line_bytes);

  /// Only its first megabyte, for telling what it is.
  static TextFile start_of(const std::string& path);

  TextFile(TextFile&&) noexcept;
  TextFile& operator=(TextFile&&) noexcept;
  ~TextFile();

  /// Without its ending, and valid until the next call.
  std::optional<std::string_view> next_line();

  LineNumber line_number() const { return line_number_; }

 private:
  bool read_more();
  std::string_view decode(std::string_view line);

  File file_;
  std::size_t max_line_bytes_;
  std::uint64_t offset_ = 0;
  std::uint64_t end_ = UINT64_MAX;
  std::unique_ptr<TextConverter> wide_;    // from UTF-16 or UTF-32, for the whole file
  std::unique_ptr<TextConverter> legacy_;  // for each line that is not UTF-8
  std::string buffer_;
  std::size_t cursor_ = 0;
  std::string decoded_line_;
  LineNumber line_number_ = 0;
};

/// A whole file as TextFile decodes it, with "\n" after each line.
std::string read_text(const std::string& path, std::size_t max_bytes);

/// The bytes themselves if they are UTF-8, and otherwise read as Windows-1252.
std::string as_utf8(std::string_view bytes);

}  // namespace throng
