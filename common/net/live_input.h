#pragma once

#include <memory>
#include <optional>

#include "base/command_line.h"
#include "net/tcp_subscriber.h"

namespace throng {

/// --token-file, for a server or a client.
void declare_token(Command& command, std::string& token, const std::string& help);

/// The options -n, --connect and --token-file, which the viewers and `throng record` share.
struct LiveInput {
  std::optional<Address> udp;
  std::optional<Address> server;
  std::string token;

  void declare(Command& command);
  bool given() const { return udp || server; }

  /// Of the wishes, only `stay` applies to UDP. With it, a source outlasts its server: it waits for it
  /// however long it is away, and for its next run after the end.
  std::unique_ptr<Source> open(SubscribeOptions wishes) const;
};

}  // namespace throng
