#include "net/live_input.h"

#include "net/token.h"
#include "net/udp_subscriber.h"

namespace throng {

void declare_token(Command& command, std::string& token, const std::string& help) {
  command.option(
      "--token-file", "F", [&token](const std::string& path) { token = read_token(path); }, help);
}

void LiveInput::declare(Command& command) {
  command.option(
      "--connect", "HOST:PORT", [this](const std::string& text) { server = Address::parse(text); },
      "Connect to a server, trying until one is there");
  command.option(
      "-n,--network", "[GROUP:]PORT",
      [this](const std::string& text) { udp = Address::parse_local(text, UdpSubscriber::default_host); },
      "Receive Throng's or PEDSIM's datagrams, of a multicast group if one is given");
  declare_token(command, token, "A copy of the server's token, if it has one");
  command.excludes("--connect", "--network");
}

std::unique_ptr<Source> LiveInput::open(SubscribeOptions wishes) const {
  if (udp) return std::make_unique<UdpSubscriber>(*udp, wishes.stay);
  constexpr double patience = 30;  // s
  wishes.server = server.value_or(Address{});
  wishes.token = token;
  wishes.reconnect_for = wishes.stay ? infinity : patience;
  return subscribe_tcp(wishes);
}

}  // namespace throng
