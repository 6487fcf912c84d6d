#pragma once

#include <memory>
#include <optional>
#include <stop_token>

#include "base/clock.h"
#include "base/command_line.h"
#include "base/process.h"
#include "net/tcp_publisher.h"
#include "net/udp_publisher.h"
#include "stream/pilot.h"

namespace throng {

/// The options that `run`, `replay`, `study` and the libraries share.
struct PublishingOptions {
  std::optional<Address> listen;
  bool no_listen = false;
  bool wait_for_viewer = false;
  UdpOptions udp;
  std::optional<double> speed;  ///< Infinite for "max".
  std::string view;
  bool allow_control = false;
  bool paused = false;
  std::string token;
  std::string token_file;

  void declare(Command& command);
};

/// All the network's sinks as one, and the viewer that --view starts.
class Publishing : public Sink {
 public:
  /// Takes the addresses, so that a bad one is refused before any file is touched. Datagrams carry only the
  /// `pushed` overlays, since nobody can ask for any. `clock` is the log's, if that goes on from earlier
  /// frames.
  Publishing(const PublishingOptions& options, const std::string& log_path, OverlaySet pushed = {},
             StreamClock clock = {});

  bool active() const { return udp_ || tcp_; }

  /// Whether frames would reach anybody now.
  bool watched() const { return udp_ || (tcp_ && tcp_->counts().viewers > 0); }

  /// Where it listens, or empty.
  std::string address() const { return tcp_ ? tcp_->address().text() : ""; }

  /// Null without a listening socket.
  ControlDesk* desk() const { return tcp_ ? &tcp_->desk() : nullptr; }

  /// Says where to connect, starts the viewer and waits for it, as the options ask.
  void begin(const std::stop_token& stop) {
    announce(stop);
    await_viewer();
  }

  /// The same in two halves.
  void announce(const std::stop_token& stop);
  void await_viewer();

  /// For after `begin`. `usual_speed` holds if the options do not say. It interrupts the run when the viewer
  /// of --view is closed.
  Pilot::Options pilot_options(double usual_speed, const std::function<void()>& meanwhile);

  /// Whether that viewer is still open, so that a run that is over should stay for it.
  bool has_own_viewer() { return viewer_ && !viewer_->poll() && !stop_.stop_requested(); }

  /// Such as ", 2 viewers", for the status line.
  std::string status() const;

  void write(const Frame& frame) override;
  void finish() override;

 private:
  Address local_address() const;

  const PublishingOptions& options_;
  OverlaySet pushed_;
  std::unique_ptr<Sink> udp_;
  std::unique_ptr<TcpPublisher> tcp_;
  std::optional<Process> viewer_;
  std::stop_token stop_;
};

}  // namespace throng
