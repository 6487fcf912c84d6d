#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace throng::test {

/// A bare socket on loopback, to play the peers that our own code would never be.
class RawSocket {
 public:
  /// With a small receive buffer, not reading soon stalls the sender. 0 leaves its size to the system.
  static RawSocket connect_tcp(std::uint16_t port, int buffer_bytes = 16 * 1024);
  static RawSocket listen_tcp();
  static RawSocket bind_udp();

  RawSocket(RawSocket&& other) noexcept;
  ~RawSocket();

  std::uint16_t port() const;
  RawSocket accept() const;
  void send(std::string_view bytes) const;
  void send_to(std::uint16_t port, std::string_view datagram) const;

  /// Empty when the peer has closed. Throws if nothing comes within a minute.
  std::string receive() const;
  std::string receive_all() const;

 private:
  explicit RawSocket(int descriptor);
  static RawSocket bound(int type);

  int descriptor_;
};

}  // namespace throng::test
