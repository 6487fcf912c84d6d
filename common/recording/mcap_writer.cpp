#include "recording/mcap_writer.h"

#include <fmt/core.h>
#include <zstd.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "base/error.h"

namespace throng::mcap {
namespace {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

constexpr u16 schema_id = 1;

// Differences from a prediction hold few repeats for a higher level to find.
constexpr int compression_level = 1;

void add_record(ByteWriter& out, Op op, const ByteWriter& body) {
  out.number(static_cast<u8>(op)).counted<u64>(body.bytes());
}

void define_channels(const Writer::Contents& contents, std::size_t first, ByteWriter& out) {
  for (std::size_t id = first; id < contents.topics.size(); ++id) {
    ByteWriter channel;
    channel.number(static_cast<u16>(id)).number(schema_id).counted(contents.topics[id]);
    add_record(out, Op::Channel, channel.counted("protobuf").counted(""));
  }
}

std::string compressed(const std::string& bytes) {
  std::string result(::ZSTD_compressBound(bytes.size()), '\0');
  const std::size_t size =
      ::ZSTD_compress(result.data(), result.size(), bytes.data(), bytes.size(), compression_level);
  if (::ZSTD_isError(size)) throw RunError(fmt::format("compression failed: {}", ::ZSTD_getErrorName(size)));
  result.resize(size);
  return result;
}

}  // namespace

Writer::Writer(File file, const Contents& contents)
    : file_(std::move(file)), counts_(contents.topics.size()), message_indexes_(contents.topics.size()) {
  add_record(definitions_, Op::Schema,
             ByteWriter()
                 .number(schema_id)
                 .counted(contents.schema_name)
                 .counted("protobuf")
                 .counted(contents.schema));
  define_channels(contents, 0, definitions_);

  ByteWriter head;
  add_record(head.raw(magic), Op::Header, ByteWriter().counted("").counted(contents.library));
  ByteWriter pairs;
  for (const auto& [key, value] : contents.metadata) pairs.counted(key).counted(value);
  const u64 metadata_offset = head.size();
  add_record(head, Op::Metadata, ByteWriter().counted(contents.metadata_name).counted(pairs.bytes()));
  index_metadata(metadata_offset, head.size() - metadata_offset, contents.metadata_name);
  write(head.raw(definitions_.bytes()).bytes());
}

Writer::Writer(File file, const Contents& contents, u64 until)
    : file_(std::move(file)),
      offset_(magic.size()),
      counts_(contents.topics.size()),
      message_indexes_(contents.topics.size()) {
  const std::size_t channels = take_over(until);
  file_.truncate(offset_);
  ByteWriter newer;  // than the release that began the file
  define_channels(contents, channels, newer);
  definitions_.raw(newer.bytes());
  write(newer.bytes());
}

void Writer::index_metadata(u64 offset, u64 length, std::string_view name) {
  add_record(metadata_index_, Op::MetadataIndex, ByteWriter().number(offset).number(length).counted(name));
}

void Writer::index_chunk(const ChunkEntry& chunk, u64 end_of_indexes) {
  ByteWriter index;
  index.number(chunk.start_time).number(chunk.end_time).number(chunk.offset).number(chunk.length);
  index.counted(chunk.index_offsets.bytes()).number<u64>(end_of_indexes - chunk.offset - chunk.length);
  add_record(chunk_indexes_, Op::ChunkIndex,
             index.counted("zstd").number(chunk.packed_size).number(chunk.size));
  first_time_ = std::min(first_time_, chunk.start_time);
  last_time_ = chunk.end_time;
  ++chunks_;
}

// Goes from record to record, and notes what the summary will need. Returns the number of channels.
std::size_t Writer::take_over(u64 until) {
  constexpr std::size_t head_bytes = 100;  // of a record: enough for all but a definition
  std::size_t channels = 0;
  std::optional<ChunkEntry> chunk;
  try {
    for (u64 length = 0;; offset_ += length) {
      const std::string head = file_.read(offset_, head_bytes);
      ByteReader record(head);
      const auto op = static_cast<Op>(record.number<u8>());
      length = std::min(record.number<u64>(), file_.size()) + record_prefix_bytes;
      if (length > file_.size() - offset_ || op == Op{0} || op == Op::DataEnd) break;
      if (op == Op::MessageIndex && chunk) {
        const u16 channel = record.number<u16>();
        if (channel < counts_.size()) counts_[channel] += record.number<u32>() / (2 * sizeof(u64));
        chunk->index_offsets.number(channel).number(offset_);
        continue;
      }
      if (chunk) index_chunk(*std::exchange(chunk, std::nullopt), offset_);
      if (op == Op::Schema || op == Op::Channel) definitions_.raw(file_.read(offset_, length));
      if (op == Op::Channel) ++channels;
      if (op == Op::Metadata) index_metadata(offset_, length, record.counted());
      if (op != Op::Chunk) continue;
      ChunkEntry entry{record.number<u64>(), record.number<u64>(), offset_, length, record.number<u64>()};
      if (entry.end_time > until) break;
      record.number<u32>();  // the checksum
      record.counted();      // the compression
      entry.packed_size = record.number<u64>();
      chunk = std::move(entry);
    }
  } catch (const ByteReader::Truncated&) {
    // The writer was killed here.
  }
  if (chunk) index_chunk(*chunk, offset_);
  return channels;
}

void Writer::add(u16 channel, u64 time, std::string_view message) {
  if (chunk_.size() == 0) chunk_start_time_ = time;
  last_time_ = time;
  message_indexes_[channel].number(time).number<u64>(chunk_.size());
  const auto sequence = static_cast<u32>(++counts_[channel]);
  ByteWriter head;
  head.number(channel).number(sequence).number(time).number(time);
  chunk_.number(static_cast<u8>(Op::Message))
      .number<u64>(head.size() + message.size())
      .raw(head.bytes())
      .raw(message);
}

void Writer::close_chunk() {
  if (chunk_.size() == 0) return;
  const std::string packed = compressed(chunk_.bytes());
  ByteWriter body;
  body.number(chunk_start_time_)
      .number(last_time_)
      .number<u64>(chunk_.size())
      .number(checksum(chunk_.bytes()));
  ByteWriter out;
  add_record(out, Op::Chunk, body.counted("zstd").counted<u64>(packed));
  ChunkEntry entry{chunk_start_time_, last_time_, offset_, out.size(), chunk_.size(), packed.size()};

  for (std::size_t id = 0; id < message_indexes_.size(); ++id) {
    if (message_indexes_[id].size() == 0) continue;
    entry.index_offsets.number(static_cast<u16>(id)).number<u64>(offset_ + out.size());
    add_record(out, Op::MessageIndex,
               ByteWriter().number(static_cast<u16>(id)).counted(message_indexes_[id].bytes()));
    message_indexes_[id].clear();
  }

  index_chunk(entry, offset_ + out.size());
  chunk_.clear();
  write(out.bytes());
}

std::string Writer::statistics() const {
  ByteWriter by_channel;
  for (std::size_t id = 0; id < counts_.size(); ++id)
    by_channel.number(static_cast<u16>(id)).number(counts_[id]);
  ByteWriter body;
  body.number(std::accumulate(counts_.begin(), counts_.end(), u64{0}));
  body.number<u16>(1).number(static_cast<u32>(counts_.size()));  // schemas, channels
  body.number<u32>(0).number<u32>(1).number(chunks_);            // attachments, metadata, chunks
  body.number(std::min(first_time_, last_time_)).number(last_time_).counted(by_channel.bytes());
  ByteWriter record;
  add_record(record, Op::Statistics, body);
  return record.take();
}

void Writer::finish() {
  close_chunk();
  ByteWriter data_end;
  add_record(data_end, Op::DataEnd, ByteWriter().number<u32>(0));  // no checksum: each chunk has its own
  write(data_end.bytes());

  ByteWriter summary;
  summary.raw(definitions_.bytes())
      .raw(statistics())
      .raw(chunk_indexes_.bytes())
      .raw(metadata_index_.bytes());
  summary.number(static_cast<u8>(Op::Footer)).number<u64>(footer_body_bytes).number(offset_).number<u64>(0);
  write(summary.number(checksum(summary.bytes())).raw(magic).bytes());
  sync();
}

void Writer::write(std::string_view bytes) {
  file_.write(bytes);
  offset_ += bytes.size();
}

}  // namespace throng::mcap
