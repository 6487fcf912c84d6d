#pragma once

#include <memory>
#include <stop_token>

#include "base/clock.h"
#include "net/address.h"
#include "stream/handshake.h"

namespace throng {

/// A client's TCP connection to a server, with its handshake. For one thread.
class ServerLink {
 public:
  /// Any message but a notice is left as its bytes, which are valid until the next call.
  using Message = std::variant<Notice, std::string_view>;

  /// A host that does not exist is an InputError. Without a token, leave it empty.
  ServerLink(const Address& server, std::string token);
  ~ServerLink();

  /// Tries once, and no sooner than a tenth of a second after the last try.
  void open(const Subscription& subscription, const std::stop_token& stop);

  bool is_open() const;
  void close();

  /// An error shows in the next `receive`.
  void send(const std::string& message);

  /// Nothing if the time is up, a stop is requested or the connection is lost, which closes it. A refusal is
  /// a RunError, and a peer that is no Throng server an InputError.
  std::optional<Message> receive(Clock::time_point deadline, const std::stop_token& stop);

  /// Of the messages that this connection has returned.
  std::uint64_t bytes_read() const;

 private:
  struct Connection;

  std::optional<Message> next_message();
  void greet(const Hello& hello);
  [[noreturn]] void not_a_server();

  Address server_;
  std::string token_;
  std::unique_ptr<Connection> connection_;
};

}  // namespace throng
