#pragma once

#include <vector>

#include "base/bytes.h"
#include "base/file.h"
#include "recording/mcap.h"

namespace throng::mcap {

/// Writes an indexed MCAP file of zstd chunks, whose channels all have one protobuf schema. It only ever
/// appends, so whatever has been written stays readable.
class Writer {
 public:
  struct Contents {
    std::string library;
    std::string schema_name;
    std::string schema;
    std::vector<std::string> topics;  ///< A channel's id is its index here.
    std::string metadata_name;
    Metadata metadata;
  };

  Writer(File file, const Contents& contents);
  /// Goes on with a file that a Writer began, finished or not. Chunks that end after `until` are cut off.
  Writer(File file, const Contents& contents, std::uint64_t until);

  /// Times are nanoseconds and must not fall.
  void add(std::uint16_t channel, std::uint64_t time, std::string_view message);

  /// Before compression.
  std::size_t open_chunk_bytes() const { return chunk_.size(); }

  /// Writes the messages added since the last call, if any.
  void close_chunk();

  void sync() { file_.sync(); }

  /// Writes the index.
  void finish();

 private:
  /// What the summary says of a chunk.
  struct ChunkEntry {
    std::uint64_t start_time;
    std::uint64_t end_time;
    std::uint64_t offset;
    std::uint64_t length;
    std::uint64_t size;
    std::uint64_t packed_size;
    ByteWriter index_offsets;
  };

  void index_metadata(std::uint64_t offset, std::uint64_t length, std::string_view name);
  void index_chunk(const ChunkEntry& chunk, std::uint64_t end_of_indexes);
  std::size_t take_over(std::uint64_t until);
  void write(std::string_view bytes);
  std::string statistics() const;

  File file_;
  std::uint64_t offset_ = 0;
  ByteWriter definitions_;  // schema and channels, which the summary repeats
  ByteWriter metadata_index_;
  ByteWriter chunk_indexes_;
  std::uint32_t chunks_ = 0;
  std::vector<std::uint64_t> counts_;  // of messages, by channel
  std::uint64_t first_time_ = UINT64_MAX;
  std::uint64_t last_time_ = 0;

  ByteWriter chunk_;
  std::uint64_t chunk_start_time_ = 0;
  std::vector<ByteWriter> message_indexes_;  // of the open chunk, by channel
};

}  // namespace throng::mcap
