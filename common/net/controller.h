#pragma once

#include "net/server_link.h"

namespace throng {

/// A client that takes no frames: it hears how a run stands, and gives it controls. For one thread. It throws
/// what a ServerLink throws.
class Controller {
 public:
  Controller(const Address& server, std::string token) : link_(server, std::move(token)) {}

  /// Connects if need be, and takes in what comes until the deadline or the next status.
  void listen(Clock::time_point deadline, const std::stop_token& stop);

  /// Waits for the answer. Nothing without a connection, or if it is lost or a stop is requested first.
  std::optional<Reply> ask(const Control& control, const std::stop_token& stop);

  /// Nothing while there is no connection.
  const std::optional<RunStatus>& status() const { return status_; }

 private:
  std::optional<Reply> receive(Clock::time_point deadline, const std::stop_token& stop);

  ServerLink link_;
  std::optional<RunStatus> status_;
};

}  // namespace throng
