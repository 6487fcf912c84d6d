#pragma once

#include <asio/ip/tcp.hpp>
#include <functional>

#include "net/framing.h"
#include "net/tcp_publisher.h"
#include "net/viewer_feed.h"

namespace throng {

/// One client of a TcpPublisher, from its connection to the end of the stream. It lives on the server's
/// thread.
class Session : public std::enable_shared_from_this<Session> {
 public:
  enum class Ending { NotYet, Closed, Malformed, Stalled };

  Session(asio::ip::tcp::socket socket, const TcpPublisher::Options& options, History& history,
          ControlDesk& desk);

  void start(std::function<void()> on_viewing);

  /// Whether it takes frames.
  bool viewing() const { return feed_.has_value(); }
  OverlaySet wished_overlays() const { return feed_ ? feed_->overlays() : OverlaySet{}; }
  Ending ending() const { return ending_; }

  void refuse(const std::string& reason);

  /// There will be no more frames.
  void wind_up();

  void drop_if_stalled();

  /// Whatever is due, unless a write is under way.
  void send();

 private:
  void queue(std::string_view message);
  void refill();
  void report();
  void written(std::size_t bytes);
  void read();
  void close(Ending ending);

  // These return false for what no client of ours would send.
  bool take_requests(std::string_view bytes);
  bool take(const Proof& proof);
  bool take(const Subscription& subscription);
  bool take(const Progress& progress);
  bool take(const Watch& watch);
  bool take(const Control& control);
  bool take(const UnknownControl& control) { return decline(control.error); }
  bool take(UnknownRequest) const { return asked_; }
  bool decline(const std::string& reason);
  bool await_reply(std::future<Reply> reply);

  asio::ip::tcp::socket socket_;
  const TcpPublisher::Options& options_;
  History& history_;
  ControlDesk& desk_;
  std::function<void()> on_viewing_;

  std::string challenge_;  // empty once answered, or without a token
  bool may_control_ = false;
  bool asked_ = false;
  std::optional<ViewerFeed> feed_;
  bool wants_status_ = false;
  Clock::time_point next_status_;
  std::deque<std::future<Reply>> replies_;

  Ending ending_ = Ending::NotYet;
  bool winding_up_ = false;
  bool said_last_ = false;  // the end or a refusal is in the outbox, or has left it
  Clock::time_point progress_ = Clock::now();

  std::array<char, 4096> input_{};
  Deframer requests_{limits::request_bytes};

  std::deque<ViewerFeed::Bytes> outbox_;
  std::size_t front_written_ = 0;
  bool writing_ = false;
  std::uint64_t bytes_written_ = 0;
  std::uint64_t bytes_confirmed_ = 0;
};

}  // namespace throng
