#include "stream/position_writer.h"

#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/wire_format_lite.h>

#include <cstring>
#include <numeric>

namespace throng {
namespace {

using google::protobuf::internal::WireFormatLite;
using google::protobuf::io::CodedOutputStream;
using Byte = std::uint8_t;
using P = v1::Position;

constexpr auto field_numbers = std::to_array<int>(
    {P::kXFieldNumber, P::kYFieldNumber, P::kZFieldNumber, P::kHeadingFieldNumber, P::kSpeedFieldNumber,
     P::kRadiusFieldNumber, P::kGroupFieldNumber, P::kHalfWidthFieldNumber, P::kSurfaceFieldNumber,
     P::kKnowledgeFieldNumber, P::kNextGoalFieldNumber, P::kForceFieldNumber});
static_assert(field_numbers.size() == Columns::Count);

constexpr std::size_t longest_varint = 5;
constexpr std::size_t longest_heading = 2 * longest_varint;  // a field's tag and length

Byte* write_heading(int field, std::size_t bytes, Byte* out) {
  out = WireFormatLite::WriteTagToArray(field, WireFormatLite::WIRETYPE_LENGTH_DELIMITED, out);
  return CodedOutputStream::WriteVarint32ToArray(static_cast<std::uint32_t>(bytes), out);
}

// Most differences from a prediction take one byte, so runs of those are written at once.
template <class Number>
Byte* write_packed(int field, std::size_t count, const Number& number, Byte* out) {
  constexpr std::size_t run = 16;
  Byte* const first = out + longest_heading;
  Byte* next = first;
  std::size_t i = 0;
  while (i < count) {
    const std::size_t end = std::min(i + run, count);
    if (end - i == run) {
      std::array<Byte, run> bytes;  // filled at once
      std::uint32_t bits = 0;
#pragma GCC unroll 1
      for (std::size_t k = 0; k < run; ++k) {
        bits |= number(i + k);
        bytes[k] = static_cast<Byte>(number(i + k));
      }
      std::memcpy(next, bytes.data(), run);
      if (bits < 0x80) {
        next += run;
        i = end;
      }
    }
    for (; i < end; ++i) next = CodedOutputStream::WriteVarint32ToArray(number(i), next);
  }
  return std::copy(first, next, write_heading(field, next - first, out));
}

}  // namespace

std::string with_rows(v1::Message message, const Columns& columns, std::size_t begin, std::size_t end) {
  const std::size_t count = end - begin;
  if (count == 0) return message.SerializeAsString();
  const std::string others = message.position().SerializeAsString();
  message.clear_position();

  const auto room = std::make_unique_for_overwrite<Byte[]>(  // a vector would clear it
      (Columns::Count + 1) * (longest_heading + count * longest_varint));
  std::vector<std::uint32_t> steps(count);
  std::adjacent_difference(&columns.id[begin], &columns.id[begin] + count, steps.begin());
  Byte* out = write_packed(
      P::kIdFieldNumber, count, [&](std::size_t i) { return steps[i]; }, room.get());
  for (std::size_t c = 0; c < Columns::Count; ++c) {
    if (columns.values[c].empty()) continue;
    const auto zigzag = [values = &columns.values[c][begin]](std::size_t i) {
      return WireFormatLite::ZigZagEncode32(values[i]);
    };
    out = write_packed(field_numbers[c], count, zigzag, out);
  }

  const auto text = [](const Byte* first, const Byte* last) {
    return std::string_view(reinterpret_cast<const char*>(first), last - first);
  };
  std::array<Byte, longest_heading> heading{};
  const Byte* heading_end =
      write_heading(v1::Message::kPositionFieldNumber, others.size() + (out - room.get()), heading.data());
  return message.SerializeAsString()
      .append(text(heading.data(), heading_end))
      .append(others)
      .append(text(room.get(), out));
}

}  // namespace throng
