#pragma once

#include <memory>
#include <string_view>

#include "net/address.h"
#include "stream/source.h"

namespace throng {

/// Receives our datagrams or PEDSIM's, and tells them apart. Malformed ones are dropped and counted.
class UdpSubscriber : public Source {
 public:
  /// As PEDSIM's viewer, which listens on all IPv4 interfaces.
  static constexpr std::string_view default_host = "0.0.0.0";

  /// The host is an interface's address, or a multicast group to join. One that cannot be used is an
  /// InputError. With `stay`, the end of a stream is only the wait for the next.
  UdpSubscriber(const Address& address, bool stay);
  ~UdpSubscriber() override;

  std::optional<Frame> next(const std::stop_token& stop) override;
  std::string name() const override { return "UDP " + address_.text(); }

  /// With the port that was really taken.
  const Address& address() const { return address_; }

 private:
  struct Receiver;

  void receive(const std::stop_token& stop);

  std::unique_ptr<Receiver> receiver_;
  Address address_;
  bool stay_;
};

}  // namespace throng
