#include "base/text_file.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "base/limits.h"
#include "base/text.h"

namespace throng {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_bytes = std::size_t{256} * 1024;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr const char* default_legacy_encoding = "WINDOWS-1252";

// Told by the byte-order mark or, without one, by the zero bytes of a first character in ASCII.
const char* wide_encoding(std::string_view head) {
  if (head.size() < 4) return nullptr;
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE") || (head[0] && !head[1] && head[2] && !head[3])) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF") || (!head[0] && head[1] && !head[2] && head[3])) return "UTF-16BE";
  return nullptr;
}

// Editors keep a declaration when they save in another encoding, so one that names Unicode proves nothing.
// Files that claim Latin-1 often hold Windows' quotes and euro sign in the codes that it leaves unused.
std::string legacy_encoding(std::string_view head) {
  const std::string declaration = lower_case(trim(head.substr(0, head.find("?>"))));
  const std::size_t key = declaration.find("encoding");
  if (!declaration.starts_with("<?xml") || key == std::string::npos) return default_legacy_encoding;
  const auto words = split(std::string_view(declaration).substr(key), " =\"'");
  if (words.size() < 2 || words[1].starts_with("utf") || words[1] == "iso-8859-1" || words[1] == "us-ascii") {
    return default_legacy_encoding;
  }
  return std::string(words[1]);
}

}  // namespace

class TextConverter {
 public:
  TextConverter(const std::string& encoding, std::size_t unit_bytes)
      : handle_(::iconv_open("UTF-8", encoding.c_str())), unit_bytes_(unit_bytes) {}
  TextConverter(const TextConverter&) = delete;
  TextConverter& operator=(const TextConverter&) = delete;
  ~TextConverter() {
    if (known()) ::iconv_close(handle_);
  }

  bool known() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// Appends to `text` and returns the number of bytes used, which leaves out a character cut off at the end.
  std::size_t convert(std::string bytes, std::string& text) {
    char* input = bytes.data();
    std::size_t left = bytes.size();
    while (left > 0) {
      std::array<char, 4096> piece{};
      char* output = piece.data();
      std::size_t room = piece.size();
      const bool stopped = ::iconv(handle_, &input, &left, &output, &room) == static_cast<std::size_t>(-1);
      const int cause = stopped ? errno : 0;
      text.append(piece.data(), output);
      if (cause == EINVAL) break;
      if (cause == EILSEQ) {
        text += "\xEF\xBF\xBD";  // U+FFFD, the replacement character
        input += std::min(unit_bytes_, left);
        left -= std::min(unit_bytes_, left);
      }
    }
    return bytes.size() - left;
  }

 private:
  iconv_t handle_;
  std::size_t unit_bytes_;
};

TextFile::TextFile(const std::string& path, std::size_t max_line_bytes)
    : file_(File::open(path)), max_line_bytes_(max_line_bytes) {
  if (const char* encoding = wide_encoding(file_.read(0, 4))) {
    wide_ =
        std::make_unique<TextConverter>(encoding, std::string_view(encoding).starts_with("UTF-32") ? 4 : 2);
  }
  read_more();
  while (std::string_view(buffer_).substr(cursor_).starts_with(utf8_mark)) cursor_ += utf8_mark.size();
}

TextFile TextFile::start_of(const std::string& path) {
  TextFile file(path, SIZE_MAX);
  file.end_ = limits::mebibyte;
  return file;
}

TextFile::TextFile(TextFile&&) noexcept = default;
TextFile& TextFile::operator=(TextFile&&) noexcept = default;
TextFile::~TextFile() = default;

bool TextFile::read_more() {
  buffer_.erase(0, cursor_);
  cursor_ = 0;
  std::string block = file_.read(offset_, offset_ < end_ ? block_bytes : 0);
  std::size_t used = block.size();
  if (wide_) {
    used = wide_->convert(std::move(block), buffer_);
  } else {
    buffer_ += block;
  }
  offset_ += used;
  return used > 0;
}

std::optional<std::string_view> TextFile::next_line() {
  std::size_t length = 0;
  const auto left = [&] { return buffer_.size() - cursor_; };
  do {
    while (length < left() && buffer_[cursor_ + length] != '\n' && buffer_[cursor_ + length] != '\r')
      ++length;
    if (length > max_line_bytes_) {
      throw_at(file_.name(), line_number_ + 1,
               fmt::format("the line is longer than {} bytes", max_line_bytes_));
    }
  } while (length + 1 >= left() && read_more());  // one more byte tells "\r" from "\r\n"
  if (left() == 0) return std::nullopt;

  const std::string_view rest = std::string_view(buffer_).substr(cursor_);
  cursor_ += std::min(rest.size(), length + (rest.substr(length).starts_with("\r\n") ? 2 : 1));
  ++line_number_;
  return decode(rest.substr(0, length));
}

std::string_view TextFile::decode(std::string_view line) {
  if (is_utf8(line)) return line;
  if (!legacy_) {
    const std::string encoding = legacy_encoding(file_.read(0, 256));
    legacy_ = std::make_unique<TextConverter>(encoding, 1);
    if (!legacy_->known()) {
      throw_at(file_.name(), 1,
               fmt::format("the encoding {} is unknown; save as UTF-8", in_quotes(encoding)));
    }
  }
  decoded_line_.clear();
  legacy_->convert(std::string(line), decoded_line_);
  return decoded_line_;
}

std::string read_text(const std::string& path, std::size_t max_bytes) {
  const std::uint64_t size = File::open(path).size();
  if (size > max_bytes) {
    throw_at(path, 0,
             "the file is larger than the limit of " +
                 (max_bytes < limits::mebibyte ? fmt::format("{} bytes", max_bytes)
                                               : fmt::format("{} MB", max_bytes / limits::mebibyte)));
  }
  TextFile file(path, max_bytes);
  std::string text;
  text.reserve(size + 1);
  while (const auto line = file.next_line()) text.append(*line).push_back('\n');
  return text;
}

std::string as_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  TextConverter(default_legacy_encoding, 1).convert(std::string(bytes), text);
  return text;
}

}  // namespace throng
