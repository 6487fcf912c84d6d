#include "net/server_link.h"

#include <netinet/tcp.h>

#include <asio/ip/tcp.hpp>
#include <asio/write.hpp>

#include "base/limits.h"
#include "base/program.h"
#include "net/framing.h"
#include "net/sockets.h"
#include "net/token.h"

namespace throng {
namespace {

using asio::ip::tcp;

constexpr double retry_seconds = 0.1;
constexpr double handshake_seconds = 5;
constexpr std::size_t read_bytes = std::size_t{64} * 1024;

// A cut cable is silent. These probes notice it after about eight seconds.
void probe_when_idle(tcp::socket& socket) {
  const auto set = [&](int level, int option, int value) {
    ::setsockopt(socket.native_handle(), level, option, &value, sizeof value);
  };
  set(SOL_SOCKET, SO_KEEPALIVE, 1);
  set(IPPROTO_TCP, TCP_KEEPIDLE, 2);
  set(IPPROTO_TCP, TCP_KEEPINTVL, 1);
  set(IPPROTO_TCP, TCP_USER_TIMEOUT, 8000);
}

}  // namespace

struct ServerLink::Connection {
  asio::io_context io;
  std::vector<tcp::endpoint> endpoints;
  tcp::socket socket{io};
  std::vector<char> input = std::vector<char>(read_bytes);
  Clock::time_point next_try;

  struct Conversation {
    Subscription subscription;
    Deframer messages{limits::message_bytes};
    bool greeted = false;
    Clock::time_point opened = Clock::now();
    std::uint64_t bytes_read = 0;
  } talk;
};

ServerLink::ServerLink(const Address& server, std::string token)
    : server_(server), token_(std::move(token)), connection_(std::make_unique<Connection>()) {
  connection_->endpoints = resolve<tcp>(connection_->io, server);
}

ServerLink::~ServerLink() = default;

void ServerLink::open(const Subscription& subscription, const std::stop_token& stop) {
  Connection& c = *connection_;
  if (!sleep_until(c.next_try, stop)) return;
  c.next_try = after(Clock::now(), retry_seconds);
  for (const tcp::endpoint& endpoint : c.endpoints) {
    close();
    asio::error_code error = await(c.io, c.socket, after(Clock::now(), handshake_seconds), stop,
                                   [&](auto done) { c.socket.async_connect(endpoint, done); });
    // Retrying a local port that nobody listens on can end in a socket that is connected to itself.
    if (error || c.socket.local_endpoint(error) == endpoint) continue;
    probe_when_idle(c.socket);
    c.socket.set_option(tcp::no_delay(true), error);
    c.talk = {subscription};
    if (token_.empty()) send(encode(subscription));
    return;
  }
  close();
}

bool ServerLink::is_open() const {
  return connection_->socket.is_open();
}

void ServerLink::close() {
  asio::error_code ignored;
  connection_->socket.close(ignored);
}

std::uint64_t ServerLink::bytes_read() const {
  return connection_->talk.bytes_read;
}

void ServerLink::send(const std::string& message) {
  asio::error_code ignored;
  asio::write(connection_->socket, asio::buffer(framed(message)), ignored);
}

std::optional<ServerLink::Message> ServerLink::receive(Clock::time_point deadline,
                                                       const std::stop_token& stop) {
  Connection& c = *connection_;
  while (true) {
    std::optional<Message> message = next_message();
    if (message || !is_open()) return message;
    std::size_t received = 0;
    const asio::error_code error = await(c.io, c.socket, deadline, stop, [&](auto done) {
      c.socket.async_read_some(asio::buffer(c.input),
                               [&received, done](asio::error_code result, std::size_t bytes) {
                                 received = bytes;
                                 done(result);
                               });
    });
    c.talk.messages.add({c.input.data(), received});
    if (!error) continue;
    if (error != asio::error::operation_aborted) close();
    if (is_open() && !c.talk.greeted && seconds_since(c.talk.opened) > 2 * handshake_seconds) not_a_server();
    return std::nullopt;
  }
}

std::optional<ServerLink::Message> ServerLink::next_message() {
  Connection::Conversation& talk = connection_->talk;
  std::optional<std::string_view> bytes;
  try {
    bytes = talk.messages.next();
  } catch (const Deframer::TooLong&) {
    if (!talk.greeted) not_a_server();
    close();
  }
  if (!bytes) return std::nullopt;
  talk.bytes_read += sizeof(std::uint32_t) + bytes->size();

  // The bulk of a stream is spared being parsed twice.
  constexpr std::size_t largest_refusal = 4096;
  const bool is_bulk = bytes->size() > largest_refusal && talk.subscription.delivery != Delivery::StatusOnly;
  const std::optional<Notice> notice = is_bulk ? std::nullopt : decode_notice(*bytes);
  if (const auto* refusal = notice ? std::get_if<Refusal>(&*notice) : nullptr) {
    close();
    throw RunError(fmt::format("the server at {} refused: {}", server_.text(), one_line(refusal->reason)));
  }
  if (!std::exchange(talk.greeted, true)) {
    if (!notice || !std::holds_alternative<Hello>(*notice)) not_a_server();
    greet(std::get<Hello>(*notice));
  }
  return notice ? Message(*notice) : Message(*bytes);
}

void ServerLink::greet(const Hello& hello) {
  if (token_.empty()) return;
  if (!hello.challenge.empty()) send(encode(Proof{answer_challenge(token_, hello.challenge)}));
  send(encode(connection_->talk.subscription));
}

void ServerLink::not_a_server() {
  close();
  throw InputError(fmt::format("what answers at {} is not a Throng server", server_.text()));
}

}  // namespace throng
