#include "recording/mcap_reader.h"

#include <zstd.h>

#include <algorithm>
#include <memory>

#include "base/error.h"
#include "base/limits.h"

namespace throng::mcap {
namespace {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

constexpr u64 max_small_record = limits::mebibyte;
constexpr u64 max_summary = 1024 * limits::mebibyte;

/// Goes on from `next`, as far as records begin in these bytes.
bool holds_records(std::string_view bytes, u64& next) {
  while (next + record_prefix_bytes <= bytes.size()) {
    ByteReader prefix(bytes.substr(next));
    const bool known = prefix.number<u8>() != 0;
    const u64 length = prefix.number<u64>();
    if (!known || length == 0 || length > 2 * limits::message_bytes) return false;
    next += record_prefix_bytes + length;
  }
  return true;
}

// Memory is taken as the data really unfolds into records, not as its header claims.
std::optional<std::string> decompressed(std::string_view packed, u64 claimed_size) {
  const std::unique_ptr<ZSTD_DCtx, decltype(&::ZSTD_freeDCtx)> context(::ZSTD_createDCtx(), &::ZSTD_freeDCtx);
  std::string bytes(std::min<u64>(claimed_size, 8 * limits::mebibyte), '\0');
  ZSTD_inBuffer input{packed.data(), packed.size(), 0};
  ZSTD_outBuffer output{bytes.data(), bytes.size(), 0};
  u64 next_record = 0;
  while (true) {
    const std::size_t done_before = input.pos + output.pos;
    const std::size_t left = ::ZSTD_decompressStream(context.get(), &output, &input);
    if (::ZSTD_isError(left)) return std::nullopt;
    if (left == 0 && input.pos == input.size) break;
    if (output.pos == output.size && output.size < claimed_size) {
      if (!holds_records(bytes, next_record)) return std::nullopt;
      bytes.resize(std::min<u64>(claimed_size, 2 * bytes.size()));
      output = {bytes.data(), bytes.size(), output.pos};
    } else if (input.pos + output.pos == done_before) {
      return std::nullopt;
    }
  }
  bytes.resize(output.pos);
  return bytes;
}

Reader::Chunk read_chunk_index(ByteReader body) {
  Reader::Chunk chunk{};
  chunk.start_time = body.number<u64>();
  chunk.end_time = body.number<u64>();
  chunk.offset = body.number<u64>();
  chunk.length = body.number<u64>();
  for (ByteReader offsets(body.counted()); !offsets.empty(); offsets.number<u64>()) {
    chunk.channels.push_back(offsets.number<u16>());
  }
  return chunk;
}

}  // namespace

Reader::Reader(File file) : file_(std::move(file)) {
  if (file_.read(0, magic.size()) != magic) throw_at(file_.name(), 0, "this is not an MCAP file");
  scan(true);
  if (!read_summary()) refresh();
}

void Reader::refresh() {
  scan(false);
}

void Reader::scan(bool only_head) {
  const u64 size = file_.size();
  try {
    while (!finished_) {
      const std::string prefix_bytes = file_.read(scanned_, record_prefix_bytes);
      ByteReader prefix(prefix_bytes);
      const auto op = static_cast<Op>(prefix.number<u8>());
      const u64 length = prefix.number<u64>();
      const u64 body = scanned_ + record_prefix_bytes;
      const bool torn = body > size || length > size - body || op == Op{0};
      if (torn || (only_head && (op == Op::Chunk || op == Op::DataEnd))) return;
      take_record(op, body, length);
      scanned_ = body + length;
    }
  } catch (const ByteReader::Truncated&) {
    return;  // the end of what can be read, for now or for good
  }
}

void Reader::take_record(Op op, u64 offset, u64 length) {
  const bool whole = op == Op::Channel || op == Op::Metadata;
  const std::string bytes = file_.read(offset, std::min(length, whole ? max_small_record : 16));
  ByteReader body(bytes);
  if (op == Op::Chunk) {
    chunks_.push_back(
        {offset - record_prefix_bytes, length + record_prefix_bytes, body.number<u64>(), body.number<u64>()});
  } else if (op == Op::MessageIndex && !chunks_.empty()) {
    chunks_.back().channels.push_back(body.number<u16>());
  } else if (op == Op::Channel) {
    take_channel(body);
  } else if (op == Op::Metadata) {
    Metadata& values = metadata_[std::string(body.counted())];
    for (ByteReader pairs(body.counted()); !pairs.empty();) {
      const std::string key(pairs.counted());
      values[key] = pairs.counted();
    }
  } else if (op == Op::Footer) {
    finished_ = true;
  }
}

void Reader::take_channel(ByteReader body) {
  const u16 id = body.number<u16>();
  body.number<u16>();  // the schema
  topics_[id] = body.counted();
}

bool Reader::read_summary() {
  const u64 tail_bytes = record_prefix_bytes + footer_body_bytes + magic.size();
  const u64 size = file_.size();
  if (size < tail_bytes) return false;
  const u64 footer_offset = size - tail_bytes;
  try {
    const std::string tail = file_.read(footer_offset, tail_bytes);
    ByteReader footer(tail);
    if (static_cast<Op>(footer.number<u8>()) != Op::Footer || !tail.ends_with(magic)) return false;
    footer.number<u64>();  // its length
    const u64 start = footer.number<u64>();
    footer.number<u64>();  // where the summary's own index starts
    const u32 expected = footer.number<u32>();
    if (start == 0 || start > footer_offset || footer_offset - start > max_summary) return false;
    const std::string summary = file_.read(start, size - magic.size() - sizeof expected - start);
    if (expected != 0 && checksum(summary) != expected) return false;

    std::vector<Chunk> chunks;
    for (ByteReader records(std::string_view(summary).substr(0, footer_offset - start)); !records.empty();) {
      const auto op = static_cast<Op>(records.number<u8>());
      const ByteReader body(records.counted<u64>());
      if (op == Op::Channel) take_channel(body);
      if (op == Op::ChunkIndex) chunks.push_back(read_chunk_index(body));
    }
    if (chunks.empty()) return false;
    std::ranges::sort(chunks, {}, &Chunk::offset);
    chunks_ = std::move(chunks);
    finished_ = true;
    return true;
  } catch (const ByteReader::Truncated&) {
    return false;
  }
}

Metadata Reader::metadata(std::string_view name) const {
  const auto found = metadata_.find(name);
  return found == metadata_.end() ? Metadata{} : found->second;
}

std::string_view Reader::topic(u16 channel) const {
  const auto found = topics_.find(channel);
  return found == topics_.end() ? std::string_view() : found->second;
}

std::optional<std::string> Reader::unpack(const Chunk& chunk) const {
  if (chunk.length > limits::log_chunk_bytes) return std::nullopt;
  const std::string record = file_.read(chunk.offset, chunk.length);
  try {
    ByteReader body(record);
    body.raw(record_prefix_bytes + 2 * sizeof(u64));  // the times are known
    const u64 size = body.number<u64>();
    const u32 expected = body.number<u32>();
    const std::string_view compression = body.counted();
    const std::string_view packed = body.counted<u64>();
    if (size > limits::log_chunk_bytes) return std::nullopt;
    if (compression == "lz4")
      throw_at(file_.name(), 0, "this log was recompressed with lz4; Throng reads zstd");
    std::optional<std::string> records =
        compression.empty() ? std::string(packed) : decompressed(packed, size);
    if (!records || records->size() != size || (expected != 0 && checksum(*records) != expected))
      return std::nullopt;
    return records;
  } catch (const ByteReader::Truncated&) {
    return std::nullopt;
  }
}

std::optional<Reader::Message> Reader::next_message(ByteReader& records) {
  try {
    while (!records.empty()) {
      const auto op = static_cast<Op>(records.number<u8>());
      ByteReader body(records.counted<u64>());
      if (op == Op::Channel) take_channel(body);
      if (op != Op::Message) continue;
      const u16 channel = body.number<u16>();
      body.number<u32>();  // the sequence number
      const u64 time = body.number<u64>();
      body.number<u64>();  // the time of publishing
      return Message{channel, time, body.rest()};
    }
  } catch (const ByteReader::Truncated&) {
    records = ByteReader();
  }
  return std::nullopt;
}

}  // namespace throng::mcap
