#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>

#include "stream/frame.h"

namespace throng {

enum class SourceState { Waiting, Connected, Reconnecting, Ended };

/// Where frames come from: a file or the network.
class Source {
 public:
  virtual ~Source() = default;

  /// Waits for the next frame. Returns nothing at the end, or once a stop is requested.
  virtual std::optional<Frame> next(const std::stop_token& stop) = 0;

  /// The file or the address, for messages. Any thread may ask this and what follows.
  virtual std::string name() const = 0;

  /// Otherwise it is a file.
  virtual bool live() const { return true; }

  SourceState state() const { return state_; }
  std::uint64_t malformed() const { return malformed_; }

 protected:
  void set_state(SourceState state) { state_ = state; }
  void count_malformed() { ++malformed_; }

 private:
  std::atomic<SourceState> state_ = SourceState::Waiting;
  std::atomic<std::uint64_t> malformed_ = 0;
};

}  // namespace throng
