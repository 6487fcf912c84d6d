#pragma once

#include <concepts>
#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

// Little-endian numbers and counted strings, as in MCAP and in the framing of our messages.
namespace throng {

class ByteWriter {
 public:
  template <std::unsigned_integral Number>
  ByteWriter& number(Number value) {
    for (std::size_t i = 0; i < sizeof value; ++i)
      bytes_ += static_cast<char>(std::uint64_t{value} >> (8 * i));
    return *this;
  }

  ByteWriter& raw(std::string_view bytes) {
    bytes_ += bytes;
    return *this;
  }

  /// The length, then the bytes.
  template <std::unsigned_integral Length = std::uint32_t>
  ByteWriter& counted(std::string_view bytes) {
    return number(static_cast<Length>(bytes.size())).raw(bytes);
  }

  const std::string& bytes() const { return bytes_; }
  std::size_t size() const { return bytes_.size(); }
  std::string take() { return std::move(bytes_); }
  void clear() { bytes_.clear(); }

 private:
  std::string bytes_;
};

/// Reading past the end throws Truncated.
class ByteReader {
 public:
  struct Truncated : std::exception {};

  explicit ByteReader(std::string_view bytes = {}) : rest_(bytes) {}

  template <std::unsigned_integral Number>
  Number number() {
    const std::string_view bytes = raw(sizeof(Number));
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
      value |= std::uint64_t{static_cast<std::uint8_t>(bytes[i])} << (8 * i);
    return static_cast<Number>(value);
  }

  std::string_view raw(std::uint64_t size) {
    if (size > rest_.size()) throw Truncated();
    const std::string_view bytes = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return bytes;
  }

  template <std::unsigned_integral Length = std::uint32_t>
  std::string_view counted() {
    return raw(number<Length>());
  }

  std::string_view rest() const { return rest_; }
  bool empty() const { return rest_.empty(); }

 private:
  std::string_view rest_;
};

}  // namespace throng
