#include "net/framing.h"

#include "base/bytes.h"
#include "base/limits.h"

namespace throng {

std::string framed(std::string_view message) {
  return ByteWriter().counted(message).take();
}

std::string framed(const Messages& messages) {
  std::size_t bytes = 0;
  for (const Encoded& message : messages) bytes += sizeof(std::uint32_t) + message.bytes.size();
  std::string out;
  out.reserve(bytes);
  for (const Encoded& message : messages)
    out.append(ByteWriter().number(static_cast<std::uint32_t>(message.bytes.size())).bytes())
        .append(message.bytes);
  return out;
}

void Deframer::add(std::string_view bytes) {
  buffer_.erase(0, cursor_);
  cursor_ = 0;
  buffer_ += bytes;
}

std::optional<std::string_view> Deframer::next() {
  ByteReader unread(std::string_view(buffer_).substr(cursor_));
  if (unread.rest().size() < sizeof(std::uint32_t)) return std::nullopt;
  const auto length = unread.number<std::uint32_t>();
  if (length > max_message_bytes_) throw TooLong();
  if (unread.rest().size() < length) return std::nullopt;
  cursor_ += sizeof length + length;
  return unread.raw(length);
}

void DatagramPacker::add(std::string_view item) {
  if (opening_.size() + item.size() + closing_.size() > limits::datagram_bytes) return;
  if (!started_ || datagrams_.back().size() + item.size() > limits::datagram_bytes) {
    datagrams_.emplace_back(opening_).append(closing_);
    started_ = true;
  }
  datagrams_.back().insert(datagrams_.back().size() - closing_.size(), item);
}

}  // namespace throng
