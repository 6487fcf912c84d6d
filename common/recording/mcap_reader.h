#pragma once

#include <optional>
#include <vector>

#include "base/bytes.h"
#include "base/file.h"
#include "recording/mcap.h"

namespace throng::mcap {

/// Finds the chunks of an MCAP file by its index or, in a file that was cut short or is still growing, by
/// reading from record to record. No length in the file is believed before it is checked.
class Reader {
 public:
  struct Chunk {
    std::uint64_t offset;
    std::uint64_t length;
    std::uint64_t start_time;
    std::uint64_t end_time;
    std::vector<std::uint16_t> channels;
  };

  struct Message {
    std::uint16_t channel;
    std::uint64_t time;
    std::string_view data;
  };

  /// A file that is not MCAP is an InputError.
  explicit Reader(File file);

  const std::vector<Chunk>& chunks() const { return chunks_; }

  /// Looks for chunks that were appended since.
  void refresh();

  /// Whether the writer finished the file.
  bool finished() const { return finished_; }

  /// The metadata of this name that precedes the first chunk.
  Metadata metadata(std::string_view name) const;

  /// Empty for an unknown channel.
  std::string_view topic(std::uint16_t channel) const;

  /// The records in a chunk, or nothing if it is damaged.
  std::optional<std::string> unpack(const Chunk& chunk) const;

  /// Takes the next message from the records of a chunk.
  std::optional<Message> next_message(ByteReader& records);

 private:
  void scan(bool only_head);
  void take_record(Op op, std::uint64_t offset, std::uint64_t length);
  void take_channel(ByteReader body);
  bool read_summary();

  File file_;
  std::uint64_t scanned_ = magic.size();
  bool finished_ = false;
  std::vector<Chunk> chunks_;
  std::map<std::uint16_t, std::string> topics_;
  std::map<std::string, Metadata, std::less<>> metadata_;
};

}  // namespace throng::mcap
