#pragma once

#include <memory>
#include <optional>
#include <stop_token>

#include "base/clock.h"
#include "base/command_line.h"
#include "base/process.h"
#include "net/tcp_publisher.h"
#include "net/udp_publisher.h"

namespace throng::cli {

/// The options that `run` and `replay` share.
struct PublishingOptions {
  std::optional<Address> listen;
  bool no_listen = false;
  bool wait_for_viewer = false;
  UdpOptions udp;
  std::optional<double> speed;  ///< Infinite for "max".
  std::string view;

  void declare(Command& command);

  /// Nothing for full speed. `in_real_time` is what holds if the options do not say.
  std::optional<double> pace(bool in_real_time) const;
};

/// All the network's sinks as one, and the viewer that --view starts.
class Publishing : public Sink {
 public:
  /// Takes the addresses, so that a bad one is refused before any file is touched.
  Publishing(const PublishingOptions& options, const std::string& log_path);

  bool active() const { return !sinks_.empty(); }

  /// Says where to connect, starts the viewer and waits for it, as the options ask.
  void begin(const std::stop_token& stop);

  /// Whether the viewer of --view has been closed, which ends the run.
  bool abandoned() { return viewer_ && viewer_->poll(); }

  /// Such as ", 2 viewers", for the status line.
  std::string status() const;

  void write(const Frame& frame) override { sinks_.write(frame); }
  void finish() override;

 private:
  Address local_address() const;

  const PublishingOptions& options_;
  Sinks sinks_;
  TcpPublisher* tcp_ = nullptr;
  std::optional<Process> viewer_;
  std::stop_token stop_;
};

/// Whether it is time to renew the status line.
class StatusTimer {
 public:
  bool due();

 private:
  Clock::time_point last_ = Clock::now();
};

}  // namespace throng::cli
