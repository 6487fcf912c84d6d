#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stream/encoder.h"

// How messages are delimited, in TCP and in datagrams alike: each follows its length, as 32 bits,
// little-endian.
namespace throng {

/// Starts every datagram of ours, and tells it from PEDSIM's XML.
constexpr std::string_view datagram_mark = "THR1";

std::string framed(std::string_view message);
std::string framed(const Messages& messages);

/// Cuts a stream of bytes into messages. It takes memory only for bytes that have really come.
class Deframer {
 public:
  struct TooLong : std::exception {};

  explicit Deframer(std::size_t max_message_bytes) : max_message_bytes_(max_message_bytes) {}

  void add(std::string_view bytes);

  /// Valid until the next `add`. Throws TooLong as soon as a length is over the limit.
  std::optional<std::string_view> next();

  bool empty() const { return cursor_ == buffer_.size(); }

 private:
  std::size_t max_message_bytes_;
  std::string buffer_;
  std::size_t cursor_ = 0;
};

/// Fills datagrams of at most limits::datagram_bytes, each of the form opening, items, closing.
class DatagramPacker {
 public:
  DatagramPacker(std::vector<std::string>& datagrams, std::string opening, std::string_view closing = "")
      : datagrams_(datagrams), opening_(std::move(opening)), closing_(closing) {}

  /// An item that would not fit even alone is left out.
  void add(std::string_view item);

 private:
  std::vector<std::string>& datagrams_;
  std::string opening_;
  std::string_view closing_;
  bool started_ = false;
};

}  // namespace throng
