#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

// The part of the MCAP container (mcap.dev/spec) that our logs use.
namespace throng::mcap {

constexpr std::string_view magic = "\x89MCAP0\r\n";

/// A record is its opcode, a 64-bit length and a body.
enum class Op : std::uint8_t {
  Header = 0x01,
  Footer = 0x02,
  Schema = 0x03,
  Channel = 0x04,
  Message = 0x05,
  Chunk = 0x06,
  MessageIndex = 0x07,
  ChunkIndex = 0x08,
  Statistics = 0x0B,
  Metadata = 0x0C,
  MetadataIndex = 0x0D,
  DataEnd = 0x0F,
};

constexpr std::size_t record_prefix_bytes = 9;
constexpr std::size_t footer_body_bytes = 20;

using Metadata = std::map<std::string, std::string, std::less<>>;

std::uint32_t checksum(std::string_view bytes);

}  // namespace throng::mcap
