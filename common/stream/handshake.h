#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "base/control.h"
#include "stream/excerpt.h"
#include "stream/overlay.h"
#include "stream/run_status.h"

// The messages of a TCP conversation that are no part of a scene, as plain data. proto/throng/v1 describes
// each.
namespace throng {

constexpr std::uint32_t protocol_version = 1;

struct Hello {
  std::uint32_t protocol_version = throng::protocol_version;
  std::string server;
  std::string challenge;
};

struct Refusal {
  std::string reason;
};

struct Reply {
  std::string error;  ///< Empty if the control was obeyed.
  std::int64_t step = 0;
  double time = 0;
};

struct Proof {
  std::string digest;
};

enum class Delivery { NewestFrame, EveryFrame, StatusOnly };

/// What a viewer wants of each frame.
struct Watch {
  OverlaySet overlays;
  Focus focus;

  bool operator==(const Watch&) const = default;
};

struct Subscription {
  std::uint32_t protocol_version = throng::protocol_version;
  Delivery delivery = Delivery::NewestFrame;
  std::optional<double> from_time;
  std::uint64_t run = 0;
  bool earlier_metrics = false;
  Watch watch;
};

struct Progress {
  std::uint64_t bytes_read = 0;
};

/// A control whose action this Throng does not know.
struct UnknownControl {
  std::string error;
};

/// Well-formed, but added by a later Throng.
struct UnknownRequest {};

using Notice = std::variant<Hello, Refusal, RunStatus, Reply>;
using Request = std::variant<Subscription, Progress, Proof, Watch, Control, UnknownControl, UnknownRequest>;

std::string encode(const Hello& hello);
std::string encode(const Refusal& refusal);
std::string encode(const RunStatus& status);
std::string encode(const Reply& reply);

std::string encode(const Subscription& subscription);
std::string encode(const Progress& progress);
std::string encode(const Proof& proof);
std::string encode(const Watch& watch);
std::string encode(const Control& control);

/// Nothing for any other message, and for bytes that are none.
std::optional<Notice> decode_notice(std::string_view message);

/// Nothing for bytes that are no request.
std::optional<Request> decode_request(std::string_view message);

}  // namespace throng
