#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stream/columns.h"
#include "stream/frame.h"

// Frames to the messages of proto/throng/v1/stream.proto. Scene does the reverse.
namespace throng {

enum class Topic {
  Reset,
  Scenario,
  Metrics,
  Timestep,
  Position,
  Remove,
  Draw,
  Camera,
  Doors,
  Overlay,
  Study,
  End
};

struct Encoded {
  Topic topic;
  std::string bytes;
};

using Messages = std::vector<Encoded>;

/// How large messages may be. Lists are split to fit, and a text that could never fit is cut short.
struct MessageSize {
  std::size_t max_bytes;
  std::size_t max_text_bytes;
};

/// For TCP and logs: far below the limit, so that a reader needs little memory for one.
constexpr MessageSize stream_message{.max_bytes = 1 << 20, .max_text_bytes = 1 << 16};

/// Leaves room in a datagram for its mark and a timestep.
constexpr MessageSize datagram_message{.max_bytes = 1340, .max_text_bytes = 160};

/// What a receiver needs before the frames of `layout`, if it last heard of `before` (which may be null): a
/// reset for another run, then the scenario.
Messages encode_layout(const Layout& layout, const Layout* before, MessageSize size, bool with_definition);

Messages encode_metrics(std::uint64_t run, const MetricSample& sample, MessageSize size);

/// The timestep, then the parts of the frame. Neither the layout, nor the metrics, nor a study's table.
Messages encode_frame(const Frame& frame, MessageSize size, Predictor* predictor = nullptr);

Encoded encode_end(std::uint64_t run);

/// The full name of the message type, and a FileDescriptorSet that defines it.
std::string_view schema_name();
std::string schema_descriptor();

}  // namespace throng
