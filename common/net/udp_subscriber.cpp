#include "net/udp_subscriber.h"

#include <asio/ip/multicast.hpp>
#include <asio/ip/udp.hpp>

#include "base/limits.h"
#include "net/framing.h"
#include "net/sockets.h"
#include "stream/pedsim_decoder.h"
#include "stream/scene.h"

namespace throng {
namespace {

using asio::ip::udp;

constexpr std::size_t largest_datagram = 65536;
constexpr int wished_buffer_bytes = 32 << 20;  // the system grants up to net.core.rmem_max

// PEDSIM never says that a frame is over, and ours may have lost their last part. This much silence says it.
constexpr double silence_seconds = 0.2;

udp::socket bound_socket(asio::io_context& io, const Address& address) {
  const udp::endpoint endpoint = resolve<udp>(io, address).front();
  try {
    udp::socket socket(io, endpoint.protocol());
    const bool multicast = endpoint.address().is_multicast();
    socket.set_option(
        udp::socket::reuse_address(multicast));  // several viewers on one machine may join a group
    socket.set_option(udp::socket::receive_buffer_size(wished_buffer_bytes));
    socket.bind(endpoint);
    if (multicast) socket.set_option(asio::ip::multicast::join_group(endpoint.address()));
    socket.non_blocking(true);
    return socket;
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot listen on UDP {}: {}", address.text(), error.code().message()));
  }
}

}  // namespace

struct UdpSubscriber::Receiver {
  explicit Receiver(const Address& address) : socket(bound_socket(io, address)) {}

  /// False if the datagram is malformed.
  bool apply(std::string_view datagram) {
    if (!datagram.starts_with(datagram_mark)) return !pedsim.apply(datagram);
    Deframer messages(largest_datagram);
    messages.add(datagram.substr(datagram_mark.size()));
    try {
      while (const auto message = messages.next()) {
        if (!scene.apply(*message)) return false;
      }
    } catch (const Deframer::TooLong&) {
      return false;
    }
    return messages.empty();
  }

  std::optional<Frame> take() {
    std::optional<Frame> frame = scene.take();
    return frame ? frame : pedsim.take();
  }

  asio::io_context io;
  udp::socket socket;
  std::vector<char> buffer = std::vector<char>(largest_datagram);
  Scene scene{Scene::Gaps::Patch};
  PedsimDecoder pedsim;
};

UdpSubscriber::UdpSubscriber(const Address& address, bool stay)
    : receiver_(std::make_unique<Receiver>(address)),
      address_(address_of(receiver_->socket.local_endpoint())),
      stay_(stay) {}

UdpSubscriber::~UdpSubscriber() = default;

std::optional<Frame> UdpSubscriber::next(const std::stop_token& stop) {
  while (true) {
    if (std::optional<Frame> frame = receiver_->take()) {
      set_state(SourceState::Connected);
      return frame;
    }
    if (receiver_->scene.ended()) set_state(SourceState::Ended);
    if (stop.stop_requested() || (receiver_->scene.ended() && !stay_)) return std::nullopt;
    receive(stop);
  }
}

void UdpSubscriber::receive(const std::stop_token& stop) {
  Receiver& receiver = *receiver_;
  asio::error_code error;
  const std::size_t bytes = receiver.socket.receive(asio::buffer(receiver.buffer), 0, error);
  if (!error) {
    if (!receiver.apply({receiver.buffer.data(), bytes})) count_malformed();
    return;
  }
  const bool silent = !!await(receiver.io, receiver.socket, after(Clock::now(), silence_seconds), stop,
                              [&](auto done) { receiver.socket.async_wait(udp::socket::wait_read, done); });
  if (!silent) return;
  receiver.scene.flush();
  receiver.pedsim.flush();
}

}  // namespace throng
