#pragma once

#include <memory>
#include <string>

#include "base/clock.h"
#include "base/limits.h"
#include "net/address.h"
#include "stream/control_desk.h"
#include "stream/sink.h"
#include "stream/stream_clock.h"

namespace throng {

/// Serves frames to any number of viewers, on a thread of its own, so that the writer never waits for a
/// viewer.
class TcpPublisher : public Sink {
 public:
  struct Options {
    Address address;
    bool any_port_if_taken = false;

    /// A log that gets the same frames and is finished first. Recording viewers that fall behind read from
    /// it.
    std::string log_path;

    StreamClock clock;  ///< Of that log, if it goes on from earlier frames.
    std::size_t ring_bytes = 32 * limits::mebibyte;

    /// Seconds without progress before a client is dropped: during its handshake, and after the last frame.
    double patience = 5;

    /// If there is one, every client must prove that it has it.
    std::string token;

    /// For those who have proved the token or, without one, for clients on this machine.
    bool allow_control = false;
  };

  struct Counts {
    std::size_t viewers = 0;    ///< Now.
    std::size_t malformed = 0;  ///< Clients dropped for what they sent, or for never subscribing.
    std::size_t stalled = 0;    ///< Viewers dropped for not reading.
  };

  /// An address that cannot be listened on is an InputError.
  explicit TcpPublisher(const Options& options);
  ~TcpPublisher() override;

  /// With the port that was really taken.
  const Address& address() const;

  /// Whether only this machine can connect.
  bool is_local() const;

  /// For the run to take the clients' controls from.
  ControlDesk& desk();

  Counts counts() const;

  /// Until a first viewer has subscribed. False if the time was up first.
  bool wait_for_viewer(Clock::time_point deadline);

  void write(const Frame& frame) override;

  /// Returns when every viewer has read to the end or has been dropped.
  void finish() override;

 private:
  class Server;
  std::unique_ptr<Server> server_;
};

}  // namespace throng
