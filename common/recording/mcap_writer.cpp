#include "recording/mcap_writer.h"

#include <fmt/core.h>
#include <zstd.h>

#include <algorithm>
#include <numeric>

#include "base/error.h"

namespace throng::mcap {
namespace {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

constexpr u16 schema_id = 1;
constexpr int compression_level = 3;

void add_record(ByteWriter& out, Op op, const ByteWriter& body) {
  out.number(static_cast<u8>(op)).counted<u64>(body.bytes());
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
  for (std::size_t id = 0; id < contents.topics.size(); ++id) {
    ByteWriter channel;
    channel.number(static_cast<u16>(id)).number(schema_id).counted(contents.topics[id]);
    add_record(definitions_, Op::Channel, channel.counted("protobuf").counted(""));
  }

  ByteWriter head;
  add_record(head.raw(magic), Op::Header, ByteWriter().counted("").counted(contents.library));
  ByteWriter pairs;
  for (const auto& [key, value] : contents.metadata) pairs.counted(key).counted(value);
  const u64 metadata_offset = head.size();
  add_record(head, Op::Metadata, ByteWriter().counted(contents.metadata_name).counted(pairs.bytes()));
  add_record(metadata_index_, Op::MetadataIndex,
             ByteWriter()
                 .number(metadata_offset)
                 .number<u64>(head.size() - metadata_offset)
                 .counted(contents.metadata_name));
  write(head.raw(definitions_.bytes()).bytes());
}

void Writer::add(u16 channel, u64 time, std::string_view message) {
  if (chunk_.size() == 0) chunk_start_time_ = time;
  first_time_ = std::min(first_time_, time);
  last_time_ = time;
  message_indexes_[channel].number(time).number<u64>(chunk_.size());
  const auto sequence = static_cast<u32>(++counts_[channel]);
  add_record(chunk_, Op::Message,
             ByteWriter().number(channel).number(sequence).number(time).number(time).raw(message));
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
  const u64 chunk_length = out.size();

  ByteWriter index_offsets;
  for (std::size_t id = 0; id < message_indexes_.size(); ++id) {
    if (message_indexes_[id].size() == 0) continue;
    index_offsets.number(static_cast<u16>(id)).number<u64>(offset_ + out.size());
    add_record(out, Op::MessageIndex,
               ByteWriter().number(static_cast<u16>(id)).counted(message_indexes_[id].bytes()));
    message_indexes_[id].clear();
  }

  ByteWriter index;
  index.number(chunk_start_time_).number(last_time_).number(offset_).number(chunk_length);
  index.counted(index_offsets.bytes()).number<u64>(out.size() - chunk_length);
  add_record(chunk_indexes_, Op::ChunkIndex,
             index.counted("zstd").number<u64>(packed.size()).number<u64>(chunk_.size()));
  ++chunks_;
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
