#include "net/live_input.h"

#include "net/tcp_subscriber.h"
#include "net/udp_subscriber.h"

namespace throng {

void LiveInput::declare(Command& command) {
  command.option(
      "--connect", "HOST:PORT", [this](const std::string& text) { server = Address::parse(text); },
      "Connect to a server, trying until one is there");
  command.option(
      "-n,--network", "[GROUP:]PORT",
      [this](const std::string& text) { udp = Address::parse_local(text, UdpSubscriber::default_host); },
      "Receive Throng's or PEDSIM's datagrams, of a multicast group if one is given");
  command.excludes("--connect", "--network");
}

std::unique_ptr<Source> LiveInput::open(Wishes wishes) const {
  if (udp) return std::make_unique<UdpSubscriber>(*udp, wishes.stay);
  constexpr double patience = 30;  // s
  return subscribe_tcp(
      {server.value_or(Address{}), wishes.every_frame, wishes.stay ? infinity : patience, wishes.stay});
}

}  // namespace throng
