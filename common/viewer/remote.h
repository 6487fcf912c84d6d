#pragma once

#include <deque>
#include <mutex>
#include <thread>

#include "net/controller.h"

namespace throng {

/// A Controller on a thread of its own, so that a window never waits for the server.
class Remote {
 public:
  Remote(const Address& server, std::string token);

  /// Nothing while there is no connection.
  std::optional<RunStatus> status() const;

  /// A value that has not left yet gives way to a newer one, as a slider makes many.
  void send(const Control& control);

  /// Whether a control has yet to be answered, so that the status may not show it.
  bool busy() const;

  /// The last refusal, once.
  std::optional<std::string> take_refusal();

 private:
  void work(const std::stop_token& stop);

  Controller controller_;
  mutable std::mutex mutex_;
  std::optional<RunStatus> status_;
  std::deque<Control> unsent_;
  bool asking_ = false;
  std::optional<std::string> refusal_;
  std::jthread thread_;
};

}  // namespace throng
