#include "support/sockets.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace throng::test {
namespace {

struct Loopback {
  explicit Loopback(std::uint16_t port) : address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}} {}
  sockaddr* get() { return reinterpret_cast<sockaddr*>(&address); }

  sockaddr_in address;
  socklen_t size = sizeof address;
};

template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

}  // namespace

RawSocket::RawSocket(int descriptor) : descriptor_(checked(descriptor)) {
  const timeval minute{60, 0};
  ::setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &minute, sizeof minute);
}

RawSocket::RawSocket(RawSocket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}

RawSocket::~RawSocket() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

RawSocket RawSocket::connect_tcp(std::uint16_t port, int buffer_bytes) {
  RawSocket socket(::socket(AF_INET, SOCK_STREAM, 0));
  if (buffer_bytes > 0)
    ::setsockopt(socket.descriptor_, SOL_SOCKET, SO_RCVBUF, &buffer_bytes, sizeof buffer_bytes);
  Loopback peer(port);
  checked(::connect(socket.descriptor_, peer.get(), peer.size));
  return socket;
}

RawSocket RawSocket::bound(int type) {
  RawSocket socket(::socket(AF_INET, type, 0));
  Loopback any_port(0);
  checked(::bind(socket.descriptor_, any_port.get(), any_port.size));
  return socket;
}

RawSocket RawSocket::listen_tcp() {
  RawSocket socket = bound(SOCK_STREAM);
  checked(::listen(socket.descriptor_, 4));
  return socket;
}

RawSocket RawSocket::bind_udp() {
  return bound(SOCK_DGRAM);
}

std::uint16_t RawSocket::port() const {
  Loopback own(0);
  checked(::getsockname(descriptor_, own.get(), &own.size));
  return ntohs(own.address.sin_port);
}

RawSocket RawSocket::accept() const {
  return RawSocket(::accept(descriptor_, nullptr, nullptr));
}

void RawSocket::send(std::string_view bytes) const {
  while (!bytes.empty())
    bytes.remove_prefix(checked(::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL)));
}

void RawSocket::send_to(std::uint16_t port, std::string_view datagram) const {
  Loopback peer(port);
  checked(::sendto(descriptor_, datagram.data(), datagram.size(), 0, peer.get(), peer.size));
}

std::string RawSocket::receive() const {
  std::string bytes(65536, '\0');
  const ssize_t size = ::recv(descriptor_, bytes.data(), bytes.size(), 0);
  bytes.resize(size < 0 && errno == ECONNRESET ? 0 : checked(size));
  return bytes;
}

std::string RawSocket::receive_all() const {
  std::string all;
  for (std::string more = receive(); !more.empty(); more = receive()) all += more;
  return all;
}

}  // namespace throng::test
