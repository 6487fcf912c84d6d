#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

// The messages of a TCP conversation that are no part of a scene, as plain data.
namespace throng {

constexpr std::uint32_t protocol_version = 1;

struct Hello {
  std::uint32_t protocol_version = throng::protocol_version;
  std::string server;
};

struct Refusal {
  std::string reason;
};

/// See Subscribe in proto/throng/v1/request.proto.
struct Subscription {
  std::uint32_t protocol_version = throng::protocol_version;
  bool every_frame = false;
  std::optional<double> from_time;
  std::uint64_t run = 0;
};

struct Progress {
  std::uint64_t bytes_read = 0;
};

/// Well-formed, but added by a later Throng.
struct UnknownRequest {};

using Notice = std::variant<Hello, Refusal>;
using Request = std::variant<Subscription, Progress, UnknownRequest>;

std::string encode(const Hello& hello);
std::string encode(const Refusal& refusal);
std::string encode(const Subscription& subscription);
std::string encode(const Progress& progress);

/// Nothing for any other message, and for bytes that are none.
std::optional<Notice> decode_notice(std::string_view message);

/// Nothing for bytes that are no request.
std::optional<Request> decode_request(std::string_view message);

}  // namespace throng
